import { join } from "node:path";
import type { GradientReport } from "../trace/records";
import type { Connection, Runner } from "./connection";
import type { DebugJob, DebugReport } from "./protocol";
import type { Debuggee, Run, RunListener, RunRequest } from "./requests";
import { RunnerProcess } from "./runner-process";
import { SupervisedRun, type RunHost } from "./supervised-run";

/** Finished runs keep their process for the panel's questions: the latest few, and not for ever. */
const parking = { runs: 2, milliseconds: 15 * 60_000 };

/** Gives each run a process of its own, and ends them all when it is disposed. */
export class Supervisor {
  private readonly processes = new Set<Pick<Runner, "kill" | "ended">>();
  private parked: Connection[] = [];
  private spare?: Runner;
  private keepsSpare = false;
  private readonly host: RunHost = {
    takeRunner: () => this.takeRunner(),
    replaceSpare: () => (this.keepsSpare ? this.fork("runner.cjs") : undefined),
    park: (connection) => this.park(connection),
    launchDebuggee: (job, listener) => this.launchDebuggee(job, listener),
  };

  /** `folder` holds the bundles. */
  constructor(private readonly folder: string) {}

  /** From now on, keeps a runner ready that has loaded the compiler and no user code. */
  warmUp(): void {
    this.keepsSpare = true;
    if (!this.spare?.isAlive) this.spare = this.fork("runner.cjs");
  }

  minimize(request: RunRequest, listener: RunListener = {}): Run {
    return this.rewarmAfter(new SupervisedRun("minimize", request, listener, this.host));
  }

  /** Evaluates and checks the gradient at the start. */
  checkGradient(request: RunRequest, listener: RunListener = {}): Run<GradientReport> {
    return this.rewarmAfter(new SupervisedRun("gradient", request, listener, this.host));
  }

  /** Kills every process at once. The promise settles when they have ended. */
  async dispose(): Promise<void> {
    this.keepsSpare = false;
    const all = [...this.processes];
    for (const each of all) each.kill();
    await Promise.all(all.map(({ ended }) => ended));
  }

  private fork<Sent extends object, Received>(script: string): RunnerProcess<Sent, Received> {
    const forked = new RunnerProcess<Sent, Received>(join(this.folder, script));
    this.processes.add(forked);
    void forked.ended.then(() => this.processes.delete(forked));
    return forked;
  }

  private takeRunner(): Runner {
    const runner = this.spare?.isAlive ? this.spare : this.fork<never, never>("runner.cjs");
    this.spare = undefined;
    return runner as Runner;
  }

  /** The next spare waits for the run to end, so that it does not compete with it for a core. */
  private rewarmAfter<T>(run: Run<T>): Run<T> {
    void run.outcome.then(() => setTimeout(() => this.keepsSpare && this.warmUp(), 100).unref());
    return run;
  }

  private park(connection: Connection): void {
    this.parked = [...this.parked.filter(({ runner }) => runner.isAlive), connection];
    while (this.parked.length > parking.runs) this.parked.shift()?.close();
    const timer = setTimeout(() => connection.close(), parking.milliseconds).unref();
    void connection.runner.ended.then(() => clearTimeout(timer));
  }

  private launchDebuggee(job: DebugJob, listener?: RunListener): Promise<Debuggee> {
    const debuggee = this.fork<DebugJob, DebugReport>("debuggee.cjs");
    return new Promise((resolve, reject) => {
      debuggee.listener = {
        onOutput: (text, stream) => listener?.onOutput?.(text, stream),
        onEnd: (how) => reject(new Error(`The process to debug ${how}.`)),
        onMessage: (report) => {
          if ("port" in report)
            return resolve({ port: report.port, exited: debuggee.ended, kill: () => debuggee.kill() });
          debuggee.kill();
          reject(new Error(report.error));
        },
      };
      debuggee.send(job);
    });
  }
}
