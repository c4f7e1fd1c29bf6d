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

/** The objectives of one folder, with their expectations. */
export function fixtures(folder: string) {
  const pathOf = (name: string) => fileURLToPath(new URL(`fixtures/${folder}/${name}`, import.meta.url));
  const expected: Record<string, Expectation> = JSON.parse(readFileSync(pathOf("expected.json"), "utf8"));
  return Object.entries(expected).map(([name, expectation]) => ({
    name,
    file: pathOf(name),
    ...expectation,
  }));
}

/** Within a share of the expected value, or of 0.001 where that is 0. */
export const reaches = (found: number, { f, fTol }: Expectation, share: number): boolean =>
  Math.abs(found - f!) <= (fTol ?? share * Math.max(Math.abs(f!), f === 0 ? 1e-3 : 0));
