import { setImmediate as nextTurn, setTimeout as delay } from "node:timers/promises";
import type { TagExpression } from "../expression";
import type { Loader } from "../modules/loader";
import type { Objective } from "../objective";
import type { Trap } from "./trap";

/** What loading needs from the process that it runs in. */
export interface Host {
  /** Resolves when the program has nothing more to do. */
  idle(): Promise<unknown>;
  /** Called inside the program's own call of a nested objective. To hold the program there, it never returns. */
  hold?(build: () => Objective): void;
  /** The file has run, and `@via` is about to. */
  onVia?(via: TagExpression): void;
  /** How long to wait for a call while timers or sockets keep the program alive. */
  patienceSeconds?: number;
}

/** For a process that has other things to do, and so can neither be held nor fall idle. */
export const sharedHost: Host = { idle: () => nextTurn() };

const defaultPatienceSeconds = 10;
/** A file with a clock or a server never finishes, so `@via` waits no longer than this for it. */
const settlingMilliseconds = 1000;

/** Resolves when this thread's event loop runs dry. It then turns once more. */
export const whenIdle = (): Promise<void> =>
  new Promise((resolve) => process.once("beforeExit", () => setImmediate(resolve)));

/** Runs the user's program towards the objective: the file, then `@via`, then whatever they left to do. */
export class Pursuit {
  /** What `@via` gave. */
  viaResult?: unknown;
  /** Why it went no further. */
  ending: "finished" | "file-stuck" | "via-stuck" | "still-busy" = "finished";
  private readonly deadline: number;

  constructor(
    private readonly loader: Loader,
    private readonly trap: Trap,
    private readonly via: TagExpression | undefined,
    private readonly host: Host,
  ) {
    this.deadline = performance.now() + 1000 * (host.patienceSeconds ?? defaultPatienceSeconds);
  }

  /** Throws what the file or `@via` throws. With `mayStick`, the file may await for ever. */
  async run(mayStick: boolean): Promise<void> {
    const { loader, trap, via, host } = this;
    trap.isAside = via !== undefined;
    const file = loader.run();
    if (!mayStick) await file;
    else if (!(await this.settles(file))) this.ending = "file-stuck";
    if (!via) return;
    // What the file left to a timer is its own too, and must not pass for a call that `@via` led to.
    await Promise.race([host.idle(), delay(settlingMilliseconds, undefined, { ref: false })]);
    trap.isAside = false;
    host.onVia?.(via);
    const led = via
      .evaluateAsync((code) => loader.entry.evaluate(code))
      .then((value) => (this.viaResult = value));
    if (!(await this.settles(led))) this.ending = "via-stuck";
  }

  /** Waits for timers and the like, or until `arrival`. */
  async linger(arrival: Promise<unknown> = new Promise(() => {})): Promise<void> {
    const patience = delay(Math.max(0, this.deadline - performance.now()), "still-busy" as const, {
      ref: false,
    });
    if ((await Promise.race([this.settles(arrival), patience])) === "still-busy") this.ending = "still-busy";
  }

  private settles(work: Promise<unknown>): Promise<boolean> {
    return Promise.race([work.then(() => true), this.host.idle().then(() => false)]);
  }
}
