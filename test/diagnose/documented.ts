import { readFileSync } from "node:fs";

const page = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");

/** The faulty example of a code in the manual, the line that it marks, and the fixed example. */
export function documented(code: string) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${code}\n`)) ?? "";
  const [faulty, fixed] = [...section.matchAll(/^```ts\n(.*?)^```/gms)].map(([, source]) => source);
  const [beforeMark] = faulty.split(/ \/\/ here|\n *\/\/ ↑ here/);
  return { faulty, fixed, line: beforeMark.split("\n").length };
}
