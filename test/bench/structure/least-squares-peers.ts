import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { findScipy } from "../auto/peers/pipe";

export type Residuals = (x: number[]) => number[];
/** Gives the point that it ends at. */
export type Peer = (residuals: Residuals, start: number[]) => Promise<number[]>;

/** The package fits a curve, so each residual is a point that should be 0. */
export const mlPeer =
  (options: object): Peer =>
  async (residuals, start) => {
    const y = residuals(start).fill(0);
    const curve = (x: number[]) => {
      const values = residuals(x);
      return (index: number) => values[index];
    };
    try {
      return levenbergMarquardt({ x: [...y.keys()], y }, curve, { initialValues: start, ...options })
        .parameterValues;
    } catch {
      return start;
    }
  };

/** Undefined when no Python here has SciPy. */
export function startScipy(): { peer(options: object): Peer; stop(): void } | undefined {
  const [python] = findScipy() ?? [];
  if (!python) return undefined;
  const script = fileURLToPath(new URL("least_squares_peer.py", import.meta.url));
  const child = spawn(python, [script], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const send = (message: unknown) => child.stdin.write(`${JSON.stringify(message)}\n`);
  return {
    peer: (options) => async (residuals, start) => {
      send({ start, options });
      for (;;) {
        const { x, at } = JSON.parse((await lines.next()).value);
        if (x) return x;
        // As text, since JSON has no NaN.
        send(residuals(at.map(Number)).map(String));
      }
    },
    stop: () => void child.stdin.end(),
  };
}
