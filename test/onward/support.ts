import type { OptionValues } from "../../solver/runner/requests";
import { diagnosed, subjectOfSource } from "../diagnose/diagnosed";

/** Runs `f = (x) => body` with these tags, after any code that it needs. */
export async function run(tags: string, body: string, overrides?: OptionValues, before = "") {
  const source = `${before}\n/** ${tags} */\nconst f = (x) => ${body};`;
  const diagnosis = diagnosed(await subjectOfSource(source, overrides));
  return {
    ...diagnosis.result!,
    ...diagnosis,
    codes: diagnosis.findings.map(({ code, severity }) => `${code} ${severity}`),
  };
}

/** Source for `X`, rows of scattered numbers, and `Y`, a noisy sum over every `stride`-th column. */
export const regression = (rows: number, columns: number, stride = 1) => `
let state = 12345;
const draw = () => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1;
const dot = (a, b) => { let sum = 0; for (let j = 0; j < a.length; j++) sum += a[j] * b[j]; return sum; };
const truth = Array.from({ length: ${columns} }, (_, j) => (j % ${stride} === 0 ? 3 * draw() : 0));
const X = Array.from({ length: ${rows} }, () => truth.map(draw));
const Y = X.map((row) => dot(row, truth) + 0.3 * draw());`;
