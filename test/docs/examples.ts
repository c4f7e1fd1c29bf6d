import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/root";

/** A block of code in the manual, and the `text` block after it, whose lines it must print. */
export interface Example {
  language: "ts" | "sh";
  code: string;
  prints?: string[];
  /** The name in a first line such as `// fit.ts`, or else one made from its place on the page. */
  file: string;
}

export const pages = [
  "README.md",
  ...["docs", "media/walkthrough"].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : [])),
  ),
];

export const textOf = (page: string) => readFileSync(join(root, page), "utf8");

export function examplesOf(page: string): Example[] {
  const blocks = [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms)];
  return blocks.flatMap(([, language, code], i) => {
    if (language !== "ts" && language !== "sh") return [];
    const [, next, output] = blocks[i + 1] ?? [];
    const prints = next === "text" ? output.split("\n").filter(Boolean) : undefined;
    return { language, code, prints, file: /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `example-${i}.ts` };
  });
}
