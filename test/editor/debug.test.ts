import { expect } from "vitest";
import { bundleProcesses } from "./support/processes";
import { test } from "./support/test";

test("Debug this evaluation stops in the TypeScript with the failing x, and hits a breakpoint in an import", async ({
  editor,
}) => {
  await editor.create(
    "debug #1/model.ts",
    `export interface Reading { level: number }

export function response(reading: Reading): number {
  const shifted: number = reading.level - 0.5;
  return Math.log(shifted);
}`,
    5,
  );
  await editor.run("Debug: Toggle Breakpoint");
  await editor.create(
    "debug #1/fit.ts",
    `import { response } from "./model";

/** @start [0.1 + 0.2, 4] */
export function misfit([level, gain]: number[]): number {
  const doubled: number = 2 * gain;
  return (doubled * response({ level })) ** 2;
}`,
  );
  expect(await editor.minimize("debug #1/fit.ts", 5)).toBe("failed");
  // An earlier test may have left the debug view open, and it has to open by itself.
  await editor.run("Explorer: Focus on Folders View");
  await editor.open("debug #1/model.ts", 5, 12);
  await editor.quickFix("Debug this evaluation");

  const { debugger: session } = editor;
  await expect.poll(() => session.place()).toBe("misfit fit.ts 4");
  await expect.poll(() => session.variables()).toMatchObject({ level: "0.30000000000000004", gain: "4" });
  for (const line of [5, 6]) {
    await session.press("Step Over");
    await expect.poll(() => session.place()).toBe(`misfit fit.ts ${line}`);
  }
  await expect.poll(() => session.variables()).toMatchObject({ doubled: "8" });

  await session.press("Continue");
  await expect.poll(() => session.place()).toBe("response model.ts 5");
  await expect.poll(() => session.variables()).toMatchObject({ shifted: String(0.1 + 0.2 - 0.5) });

  await session.press("Restart");
  await expect.poll(() => session.place()).toBe("misfit fit.ts 4");
  await session.press("Disconnect");
  await session.ended();
  await expect.poll(() => bundleProcesses(editor.workbench.server.pid, "debuggee")).toEqual([]);
  await editor.run("Remove All Breakpoints");
});
