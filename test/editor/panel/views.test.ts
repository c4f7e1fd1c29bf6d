import { expect } from "vitest";
import { test } from "../support/test";
import { Panel, rowsOf, selectedRow, valley, wrongGradient } from "./support";

test("the overview gives the verdict, and its plots, log and path share one selection", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-overview.ts", valley());
  expect(await panel.part("verdict").innerText()).toMatch(/^Found a minimum f = \S+ after \d+ iterations/);
  expect(await editor.result()).toEqual({ x: 1, y: 1 });
  expect(await panel.part("facts").innerText()).toMatch(/auto\s+chose \S+ \+ \S+[^]*Gradient\s+automatic/);

  const log = panel.table("Iteration log");
  expect(await selectedRow(log)).toMatchObject({ "#": "0", f: "24.2", Gradient: "216" });
  await panel.find(".u-over").first().click();
  await expect.poll(async () => Number((await selectedRow(log))["#"])).toBeGreaterThan(0);
  await log.press("Home");
  await log.press("ArrowDown");
  await log.hover();
  await expect.poll(() => panel.find(".readout").first().innerText()).toMatch(/at iteration 1$/);
  const { f } = await selectedRow(log);
  await log.press("Enter");
  expect(await panel.field("Iteration").inputValue()).toBe("1");
  await panel.find(".figure:focus").waitFor();

  await panel.open("Landscape");
  await panel.button("Points of the path").click();
  expect(await selectedRow(panel.table("Points of the path"))).toMatchObject({ "#": "1", f });

  await panel.open("Overview");
  await panel.button("Copy as a TypeScript literal").click();
  await expect
    .poll(async () => JSON.parse(await editor.clipboard()))
    .toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  await panel.button("Write into @start").click();
  await expect.poll(() => editor.text()).toContain(`@start ${await editor.clipboard()}`);
});

test("the line search steps through its trials by keyboard, and each search draws its own conditions", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-search.ts", valley("@method cg-descent"));
  await panel.button("Descent").click();
  expect(await panel.find(".level").innerText()).toBe("proven ≥ 0.875");
  await panel.open("Line search");
  await panel.sampled();
  const drawn = () =>
    panel.find("[data-condition]").evaluateAll((all) => all.map(({ dataset }) => dataset.condition).sort());
  expect(await drawn()).toEqual(["approximate-decrease", "curvature", "sufficient-decrease", "value-band"]);
  expect(await panel.find(".plot > svg .acceptable").count()).toBeGreaterThan(0);

  const plots = panel.field("Line search plots");
  await plots.press("Home");
  await expect.poll(() => panel.part("trial").innerText()).toMatch(/^Trial 1 of \d+ rejected/);
  // The first step is ψ₀‖x‖∞/‖g‖∞ along −g, where φ′ is still below 0.9 φ′(0) = −0.9 ‖g‖².
  expect(await panel.part("trial").innerText()).toMatch(/Fails:\s+The slope has flattened[^]*?-\d+ < -48800/);
  expect(await selectedRow(panel.part("trials"))).toMatchObject({ "#": "1", α: "5.566e-5", From: "I0" });
  await plots.press("End");
  await expect.poll(() => selectedRow(panel.part("trials"))).toMatchObject({ Verdict: "accepted" });

  await panel.button("Rounding").click();
  await panel.sampled();
  await panel.button("Samples of the curve").click();
  const values = (await rowsOf(panel.table("Samples of the curve"))).map((row) => Number(row.φ));
  expect(Math.max(...values) - Math.min(...values)).toBeLessThan(1e-12);
  expect(await panel.find(".plot-title").first().innerText()).toMatch(/^Value φ\(α\) − \d/);

  await panel.button("Options").click();
  for (const [method, conditions] of [
    ["cga", ["relaxed-decrease", "strong-curvature"]],
    ["klessig-polak-1", ["armijo-step", "cosine"]],
  ] as const) {
    await panel.field("Method").selectOption(method);
    await panel.rerun(() => panel.button("Run").click());
    await expect.poll(drawn).toEqual(expect.arrayContaining([...conditions]));
  }
});

test("Debug this evaluation stops in the function at the selected trial", async ({ editor }) => {
  const panel = await Panel.after(editor, "panel-debug.ts", valley("@method cg-descent"));
  await panel.open("Line search");
  await panel.part("trials").press("Home");
  await panel.button("Debug this evaluation").click();
  await expect.poll(() => editor.debugger.place()).toMatch(/^valley panel-debug\.ts [23]$/);
  // The first trial moves the steepest variable by 1% of ‖x‖∞.
  await expect.poll(async () => Number((await editor.debugger.variables()).x)).toBeCloseTo(-1.188, 12);
  await editor.debugger.press("Continue");
  await editor.debugger.ended();
});

test("the landscape slices through any two variables, and a click starts again from there", async ({
  editor,
}) => {
  const panel = await Panel.after(
    editor,
    "panel-landscape.ts",
    `/** @start { a: 4, b: 3, c: 5 } */
export const bowl = ({ a, b, c }) => (a - 1) ** 2 + (b + 2) ** 2 + c - 0.25 * Math.log(c);`,
  );
  await panel.open("Landscape");
  await panel.sampled();
  await expect.poll(() => panel.find(".contour").count()).toBeGreaterThan(10);
  expect(await panel.find(".plot > svg .not-finite").count()).toBe(0);
  await panel.field("Vertical variable").selectOption("c");
  await panel.find(".plot > svg .not-finite").waitFor();

  await panel.button("Samples of f").click();
  expect((await rowsOf(panel.table("Samples of f")))[0]).toMatchObject({ f: "NaN" });
  const ground = panel.find(".surface");
  const position = { x: 30, y: 60 };
  await ground.hover({ position });
  const [, a, c] = /a = (\S+), c = (\S+),/.exec(await panel.find(".hint").innerText())!.map(Number);
  expect(await panel.rerun(() => ground.click({ position }))).toBe("converged");
  await panel.button("Points of the path").click();
  const [start] = await rowsOf(panel.table("Points of the path"));
  expect([Number(start.a), Number(start.c)]).toEqual([expect.closeTo(a, 2), expect.closeTo(c, 2)]);

  const plot = panel.field("Landscape plot");
  await plot.press("ArrowRight");
  expect(await panel.rerun(() => plot.press("Enter"))).toBe("converged");
  await panel.open("Compare");
  await panel.button("Earlier runs").click();
  await expect.poll(() => rowsOf(panel.table("Outcomes"))).toHaveLength(3);
});

test("Compare runs the chosen methods, a row brings its run forward, and an earlier run is sampled on request", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-compare.ts", valley("@method cga"));
  await panel.open("Compare");
  for (const method of ["auto", "cga", "cg+"]) await panel.button(method).click();
  await panel.button("Compare 2 methods").click();
  const outcomes = panel.table("Outcomes");
  await expect
    .poll(() => rowsOf(outcomes))
    .toMatchObject([
      { Method: "cg-descent", Outcome: "converged" },
      { Method: "lbfgs", Outcome: "converged" },
    ]);
  await panel.button("Values of the curves").click();
  await expect
    .poll(async () => (await rowsOf(panel.table("Values of the curves")))[0])
    .toMatchObject({ "cg-descent: value f": "24.2", "lbfgs: value f": "24.2" });

  const [, lbfgs] = await rowsOf(outcomes);
  await outcomes.getByText("lbfgs").click();
  await panel.open("Overview");
  expect(await panel.part("facts").innerText()).toContain(`${lbfgs["f evals"]} values`);

  // The comparison has taken the first run's process, so sampling it waits to be asked.
  await panel.field("Run to show").selectOption({ index: 2 });
  await panel.open("Line search");
  await panel.button("Sample the curve").waitFor();
  expect(await panel.find(".curve.sampled").count()).toBe(0);
  await panel.button("Sample the curve").click();
  await panel.find(".curve.sampled").first().waitFor();
});

test("a wrong gradient is found, marked in its table, shown in the source and fixed", async ({ editor }) => {
  const panel = await Panel.after(editor, "panel-gradient.ts", wrongGradient);
  expect(panel.status).toBe("failed");
  await panel.open("Gradient");
  await panel.button("Check gradient").click();
  expect(await rowsOf(panel.table("Gradient by variable"))).toMatchObject([
    { Variable: "x", Verdict: "agrees" },
    { Variable: "y", Gradient: "88", Reference: "-88", Verdict: "wrong" },
  ]);

  await panel.open("Overview");
  expect(await panel.find(".finding strong").first().innerText()).toBe("gradient-mismatch");
  await panel
    .button(/^panel-gradient\.ts:6:/)
    .first()
    .click();
  await expect.poll(() => editor.cursor()).toMatch(/^Ln 6,/);
  expect(await panel.rerun(() => panel.button(/automatic gradient/).click())).toBe("converged");
  await expect.poll(() => editor.text()).toContain("@gradient automatic");
});
