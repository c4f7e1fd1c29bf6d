import { expect } from "vitest";
import { test } from "../support/test";
import { Panel, rowsOf, valley } from "./support";

test("a step that follows no line shows each trial against its model, and a rejected one can be debugged", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-region.ts", valley("@method newton"));
  const log = await rowsOf(panel.table("Iteration log"));
  await panel.open("Line search");
  await panel.goToIteration(log.findIndex(({ Trials }) => Number(Trials) > 1));
  await expect
    .poll(() => panel.find(".summary").innerText())
    .toMatch(/^The step lowered f by \S+, \S+% of what was predicted/);
  const trials = await rowsOf(panel.part("trials"));
  const [first, last] = [trials[0], trials.at(-1)!];
  expect([first.Verdict, last.Verdict, last.From]).toEqual(["rejected", "accepted", "smaller-radius"]);
  expect(Number(first.Actual)).toBeLessThan(0);
  expect(Number(last.Radius)).toBeLessThan(Number(first.Length));
  expect(await panel.find(".region-trial").count()).toBe(2 * trials.length);
  expect(await panel.violations()).toEqual([]);

  await panel.field("Trust region plots").press("Home");
  await expect.poll(() => panel.part("trial").innerText()).toMatch(/^Trial 1 of \d+ rejected/);
  await panel.button("Debug this evaluation").click();
  await expect.poll(() => editor.debugger.place()).toMatch(/^valley panel-region\.ts [23]$/);
  const valueThere = async () => {
    const { x, y } = await editor.debugger.variables();
    return 100 * (Number(y) - Number(x) ** 2) ** 2 + (1 - Number(x)) ** 2;
  };
  await expect.poll(valueThere).toBeCloseTo(Number(first.f), 4);
  await editor.debugger.press("Continue");
  await editor.debugger.ended();
});
