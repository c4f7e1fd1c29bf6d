import type { Finding } from "../trace/finding";

/**
 * What to do about a run that ran out of memory. Electron builds V8 with compressed pointers, which reach no
 * further than 4 GB, so there the way to more is the command line.
 */
export function memoryAdvice(canRaiseLimit: boolean): string {
  const look = `Look for something that grows without end${canRaiseLimit ? ", or raise maxMemory" : ""}.`;
  if (!heapIsCapped()) return look;
  return (
    `${look} Desktop VS Code caps the JavaScript heap at 4 GB, whatever maxMemory says. ` +
    "For more, use the command line: `npx downhill minimize` with `--max-memory`."
  );
}

export const heapIsCapped = (): boolean => process.versions.electron !== undefined;

/** For when V8 gave up before the guard stopped the run, which leaves no stack to read. */
export function memoryCrash(): Pick<Finding, "message" | "fixes"> {
  const maxMemory = "1000";
  return {
    message:
      `The run ran out of memory. ${memoryAdvice(false)} ` +
      `With a lower maxMemory, such as ${maxMemory}, the run stops in time to mark the line.`,
    fixes: [{ title: `Stop at ${maxMemory} MB, to find the line`, tags: { maxMemory } }],
  };
}
