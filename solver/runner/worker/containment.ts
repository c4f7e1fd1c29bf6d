import childProcess, { ChildProcess } from "node:child_process";
import { limitOutput } from "../output-limit";
import { report } from "./channel";

/** Sends what is printed straight to the guard. A worker's own streams would buffer it until the run ends. */
export function captureOutput(): void {
  const send = (text: string, stream: "stdout" | "stderr"): void => report({ type: "output", text, stream });
  // Formatting what nobody will see is most of the cost of a flood.
  const silence = (): void => {
    for (const method of ["log", "info", "debug", "warn", "error", "table"] as const)
      console[method] = () => {};
  };
  const write = limitOutput(send, silence);
  for (const stream of ["stdout", "stderr"] as const) {
    process[stream].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(typeof chunk === "string" ? chunk : Buffer.from(chunk).toString(), stream);
      const callback = rest.at(-1);
      if (typeof callback === "function") process.nextTick(callback);
      return true;
    };
  }
}

function afterEachCall(owner: object, name: string, after: (self: unknown) => void): void {
  const original = Reflect.get(owner, name) as (...parameters: unknown[]) => unknown;
  Reflect.set(owner, name, function (this: unknown, ...parameters: unknown[]): unknown {
    try {
      return original.apply(this, parameters);
    } finally {
      after(this);
    }
  });
}

/**
 * Tells the guard of each process that user code starts, since a detached one leaves the runner's group.
 * The returned check says whether user code holds anything but timers, which parking could not freeze.
 */
export function watchResources(): () => boolean {
  let started = false;
  afterEachCall(ChildProcess.prototype, "spawn", (self) => {
    const { pid } = self as ChildProcess;
    started = true;
    if (pid === undefined) return;
    report({ type: "child", pid, running: true });
    (self as ChildProcess).once("exit", () => report({ type: "child", pid, running: false }));
  });
  for (const name of ["spawnSync", "execSync", "execFileSync"])
    afterEachCall(childProcess, name, () => (started = true));
  process.on("worker", () => (started = true));
  return () =>
    started ||
    process.getActiveResourcesInfo().some((kind) => !/^(Timeout|Immediate|MessagePort)$/.test(kind));
}

/** Routes every way in which user code can end a program to `onEnd`, with an error that has its stack. */
export function interceptEndings(
  onEnd: (error: unknown, how: "exit" | "uncaught" | "rejection") => void,
): void {
  const exit = process.exit.bind(process);
  for (const name of ["exit", "abort"] as const) {
    process[name] = (code?: unknown): never => {
      onEnd(new Error(`process.${name}(${code === undefined ? "" : String(code)}) was called here`), "exit");
      return exit();
    };
  }
  const kill = process.kill.bind(process);
  process.kill = (pid, signal) => {
    if (pid !== process.pid || signal === 0) return kill(pid, signal);
    onEnd(new Error("process.kill was called here on the run's own process"), "exit");
    return exit();
  };
  process.on("uncaughtException", (error) => onEnd(error, "uncaught"));
  process.on("unhandledRejection", (error) => onEnd(error, "rejection"));
}
