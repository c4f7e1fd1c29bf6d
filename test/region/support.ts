import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { diagnosed, subjectOfSource } from "../diagnose/diagnosed";

const folder = fileURLToPath(new URL("problems/", import.meta.url));

export interface LimitedProblem {
  name: string;
  file: string;
  f: number;
  /** Another true minimum that the start may lead to. */
  localF?: number;
  hasManyMinimizers?: boolean;
}

/** The problems of one folder of test/region/problems. */
export function problemsIn(set: string, root = folder): LimitedProblem[] {
  const expected = JSON.parse(readFileSync(`${root}${set}/expected.json`, "utf8"));
  return Object.keys(expected).map((name) => ({ ...expected[name], name, file: `${root}${set}/${name}` }));
}

export const isAt = (f: number, wanted = NaN) =>
  Math.abs(f - wanted) <= 1e-6 * Math.max(Math.abs(wanted), 1e-3);

/** The source of a function `f` with these tags, the first of them on line 2. */
export const sourceOf = (tags: string[], parameters: string, body: string) =>
  `/**\n${tags.map((tag) => ` * ${tag}\n`).join("")} */\nfunction f(${parameters}) {\n  ${body.includes("return") ? body : `return ${body};`}\n}\n`;

export const bowl = "(a - 1) ** 2 + (b - 2) ** 2";

/** Minimizes a function of a and b, or of other parameters, as a run does. */
export async function minimized(tags: string[], body = bowl, parameters = "a, b") {
  const diagnosis = diagnosed(await subjectOfSource(sourceOf(tags, parameters, body)));
  return { ...diagnosis, ...diagnosis.holding, x: [...diagnosis.result!.x], f: diagnosis.result!.f };
}
