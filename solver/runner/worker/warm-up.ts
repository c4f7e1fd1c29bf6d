import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { Signals } from "../shared-state";
import { Session } from "./session";

const source = `
const data: number[] = [1, 2, 4];
/** @start { scale: 1, shift: [0] } */
export function sample({ scale, shift }: { scale: number; shift: number[] }): number {
  let sum = 0;
  for (let i = 0; i < data.length; i++) sum += (scale * Math.exp(i / 2) + shift[0] - data[i]) ** 2;
  return sum;
}`;

/** Runs a small job of our own, so that the compiler and the solver are compiled before the user waits. */
export async function warmUp(): Promise<void> {
  const file = join(parse(tmpdir()).root, "downhill-warm-up.ts");
  const request = { file, overlays: { [file]: source } };
  await new Session({ task: "minimize", request, seed: 0 }, new Signals(), () => {}).run();
}
