import { expect } from "vitest";
import { test } from "../support/test";
import { Panel, rowsOf, valley } from "./support";

test("a row of the result can be limited or fixed, run again, and written into the tags", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-limits.ts", valley("@method lbfgs"));
  await panel.button("Fix or limit variables").click();
  await panel.field("Lower bound of x").fill("0.6");
  await panel.field("Upper bound of x").fill("0.5");
  await panel
    .find(".limits-editor .note")
    .getByText("The lower bound of x is above its upper bound.")
    .waitFor();
  expect(await panel.violations()).toEqual([]);
  await panel.field("Lower bound of x").fill("");
  expect(await panel.rerun(() => panel.button("Run with these limits").click())).toBe("converged");
  expect(await rowsOf(panel.part("result"))).toEqual([
    { Variable: "x", Value: "0.5", Limit: "upper" },
    { Variable: "y", Value: "0.25", Limit: "" },
  ]);
  expect(await panel.part("verdict").innerText()).toContain(
    "x is held at its upper bound, 0.5: raising that would gain about 1",
  );

  await panel.open("Landscape");
  await panel.sampled();
  expect(await panel.find(".plot > svg .ruled-out").count()).toBe(1);
  expect(await panel.find(".plot > svg .not-finite").count()).toBe(0);

  await panel.open("Overview");
  await panel.button("Fix or limit variables").click();
  await panel.field("Fix y").check();
  await panel.field("Value of y").fill("0.16");
  await panel.button("Write into the tags").click();
  await expect
    .poll(() => editor.text())
    .toContain("@start [-1.2, 0.16] @method lbfgs @upper { x: 0.5 } @fixed y */");
});

test("the panel shows the constraints, what they rule out, and where a step meets a bound", async ({
  editor,
}) => {
  const tags =
    "@lower { y: 1.02 } @subjectTo x * x + y * y <= 3 @subjectTo x >= 0.5 * y - 3 @method cg-descent";
  const panel = await Panel.after(
    editor,
    "panel-constraints.ts",
    valley(tags).replace("[-1.2, 1]", "[0.8, 1.05]").replace("(1 - x)", "(2 - x)"),
  );
  expect(await rowsOf(panel.part("constraints"))).toMatchObject([
    { Constraint: "x * x + y * y <= 3", State: "holds it back" },
    { State: "met", "Missed by": "0", Gain: "" },
  ]);
  await panel.open("Line search");
  await panel.sampled();
  await panel.find(".legend").getByText("y meets its bound").waitFor();
  expect(await panel.find(".plot > svg .bound").count()).toBeGreaterThan(0);
  await panel.open("Landscape");
  await panel.sampled();
  expect(await panel.find(".plot > svg .ruled-out").count()).toBe(2);
  expect(await panel.violations()).toEqual([]);
});
