import { expect } from "vitest";
import { test } from "../support/test";
import { Panel, rowsOf } from "./support";

const wells = `/** @start [3, 2.5] @lower -6 @upper 6 */
export function wells([x, y]: number[]): number {
  return (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2 + 2 * x + y;
}
`;

test("one click looks for a lower minimum, and the panel lists and marks those that were found", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-minima.ts", wells);
  expect(await panel.rerun(() => panel.button("Look for a lower minimum").click())).toBe("converged");
  expect(await panel.part("verdict").innerText()).toMatch(/the lowest found from \d+ starts, \d+ of which/);
  const rows = await rowsOf(panel.table("Minima found"));
  expect(rows.map(({ x, y }) => [Math.round(Number(x)), Math.round(Number(y))])).toEqual([
    [-4, -3],
    [-3, 3],
    [4, -2],
    [3, 2],
  ]);
  expect(rows.every(({ Hits }) => Number(Hits) > 1)).toBe(true);
  expect(await panel.violations()).toEqual([]);

  await panel.open("Landscape");
  await panel.sampled();
  expect(await panel.part("minima-marks").locator("text").allTextContents()).toEqual(["1", "2", "3", "4"]);

  await panel.open("Overview");
  await panel.table("Minima found").press("ArrowDown");
  expect(await panel.rerun(() => panel.button("Run from number 2").click())).toBe("converged");
  expect((await editor.result()).y).toBeGreaterThan(3);
  expect(await panel.part("minima").count()).toBe(0);
});

test("a quick fix gives every call the same random numbers", async ({ editor }) => {
  await editor.create(
    "simulated.ts",
    `/** @start 1 */
export function cost(stock: number): number {
  let sum = 0;
  for (let day = 0; day < 200; day++) sum += Math.abs(stock - 100 * Math.random());
  return sum / 200;
}`,
  );
  expect(await editor.minimize("simulated.ts", 2)).toBe("failed");
  await editor.squiggles().first().waitFor();
  await editor.nextProblem();
  await editor.quickFix("Repeat the same random numbers in every call");
  await expect.poll(() => editor.text()).toContain("@seed 1");
  expect(await editor.minimize("simulated.ts", 5)).toBe("converged");
  expect(Math.abs((await editor.result()).stock - 50)).toBeLessThan(12);
});
