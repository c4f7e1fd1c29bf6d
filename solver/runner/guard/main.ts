import { join } from "node:path";
import type { Command } from "../protocol";
import { Guard } from "./guard";

const guard = new Guard(join(__dirname, "worker.cjs"), (report, then) =>
  process.send?.(report, undefined, {}, then ?? (() => {})),
);
process.on("message", (command: Command) => guard.obey(command));
// The supervisor is gone, and nobody else would end this process.
process.on("disconnect", () => guard.exit());
