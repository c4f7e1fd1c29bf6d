import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

interface Expectation {
  n?: number;
  f?: number;
  x?: number[];
  fTol?: number;
  noMinimum?: boolean;
  hasOtherMinima?: boolean;
}

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** The expectations of one folder, each with its objective. Those lie beside them, unless `sources` says where. */
export function fixtures(folder: string, sources = `fixtures/${folder}`) {
  const text = readFileSync(pathOf(`fixtures/${folder}/expected.json`), "utf8");
  const expected: Record<string, Expectation> = JSON.parse(text);
  return Object.entries(expected).map(([name, expectation]) => ({
    name,
    file: pathOf(`${sources}/${name}`),
    ...expectation,
  }));
}

/** Within a share of the expected value, or of 0.001 where that is 0. */
export const reaches = (found: number, { f, fTol }: Expectation, share: number): boolean =>
  Math.abs(found - f!) <= (fTol ?? share * Math.max(Math.abs(f!), f === 0 ? 1e-3 : 0));
