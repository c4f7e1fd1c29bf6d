import { expect } from "vitest";
import { test } from "./support/test";

const points = "const points = [[0, 1], [1, 3.1], [2, 4.9], [3, 7]];";
const line = { slope: expect.closeTo(1.98, 5), level: expect.closeTo(1.03, 5) };

test("the cursor picks a closure, a quick fix leads to it, and the debugger stops in it", async ({
  editor,
}) => {
  await editor.create(
    "closure.ts",
    `${points}
export function fitLine(rows: number[][]): number {
  const cost = ([slope, level]: number[]): number => {
    return rows.reduce((sum, [t, y]) => {
      return sum + (slope * t + level - y) ** 2;
    }, 0);
  };
  return cost([1, 1]);
}`,
  );
  expect(await editor.minimize("closure.ts", 5)).toBe("refused");
  await editor.panel.getByRole("button", { name: "Add @via fitLine(points)" }).click();
  expect(await editor.result()).toEqual(line);
  await editor.codeLens("Write result to @start").click();
  await expect
    .poll(() => editor.text())
    .toMatch(/@via fitLine\(points\) @start \[1\.9[78]\d*, 1\.0[23]\d*\] \*\/\n {2}const cost/);
  await editor.run("Downhill: Run again");
  await editor.codeLens("Converged").waitFor();

  await editor.run("Downhill: Debug this evaluation");
  const { debugger: session } = editor;
  await expect.poll(() => session.place()).toBe("cost closure.ts 4");
  await expect.poll(async () => Number((await session.variables()).slope)).toBeCloseTo(1.98, 5);
  await session.press("Continue");
  await session.ended();
});

test("the debugger stops in a computed objective, whose variables have their names", async ({ editor }) => {
  await editor.create(
    "computed.js",
    `${points}
const makeLoss = (rows) => ([slope, level]) =>
  rows.reduce((sum, [t, y]) => sum + (slope * t + level - y) ** 2, 0);
/** @start [0, 0] */
const loss = makeLoss(points);`,
  );
  expect(await editor.minimize("computed.js", 5)).toBe("converged");
  expect(await editor.result()).toEqual(line);
  await editor.run("Downhill: Debug this evaluation");
  const { debugger: session } = editor;
  await expect.poll(() => session.place()).toMatch(/ computed\.js 2$/);
  await expect.poll(async () => Number((await session.variables()).level)).toBeCloseTo(1.03, 5);
  await session.press("Disconnect");
  await session.ended();
});

test("outside a function, the list offers closures and methods, and no callback of reduce", async ({
  editor,
}) => {
  await editor.create(
    "nested.ts",
    `${points}
export function fitLine(rows: number[][]): number {
  /** @start [0, 0] @via fitLine(points) */
  const cost = ([slope, level]: number[]): number =>
    rows.reduce((sum, [t, y]) => sum + (slope * t + level - y) ** 2, 0);
  return cost([1, 1]);
}
export class Spring {
  energy(length: number): number {
    return (length - 2) ** 2;
  }
}`,
  );
  await editor.run("Downhill: Minimize this function");
  await expect
    .poll(async () =>
      (await editor.quickInput.locator(".monaco-list-row .label-name").allInnerTexts()).sort(),
    )
    .toEqual(["Spring.energy", "fitLine", "fitLine.cost"]);
  await editor.pick("fitLine.cost");
  expect(await editor.result()).toEqual(line);
});
