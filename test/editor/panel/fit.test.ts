import { expect } from "vitest";
import type { Editor } from "../support/editor";
import { test } from "../support/test";
import { Panel, rowsOf } from "./support";

const decay = `/** @start { level: 1, rate: 1 } */
export function misfit({ level, rate }: { level: number; rate: number }): number {
  let sum = 0;
  for (const [t, count] of readings) {
    const miss: number = level * Math.exp(-rate * t) - count;
    sum += miss * miss;
  }
  return sum;
}
const readings = [[0, 9.9], [1, 6.2], [2, 3.5], [3.5, 1.9], [5, 0.7], [8, 0.3]];
`;

const hints = async (editor: Editor) =>
  (await editor.code.locator('.view-line [class*="dyn-rule"]').allTextContents())
    .map((text) => text.replace(/[\u00a0\u200a]/g, " ").trim())
    .filter(Boolean);

async function hoverAt(editor: Editor, name: string, line: number, column: number) {
  await editor.open(name, line, column);
  await editor.run("Show or Focus Hover");
  const hover = editor.code.locator(".monaco-hover").filter({ visible: true }).first();
  await expect.poll(() => hover.innerText()).not.toMatch(/^\s*(Loading\.\.\.)?\s*$/);
  return hover;
}

async function inEachTheme(editor: Editor, panel: Panel, check: (theme: string) => Promise<void>) {
  for (const theme of ["light", "high-contrast", "dark"] as const) {
    await editor.setTheme(theme);
    await panel.find(`body.vscode-${theme}`).waitFor();
    await check(theme);
  }
}

test("the Fit view draws the data, and a click on a point goes to its line and its term in the debugger", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "fit-decay.ts", decay);
  const { level, rate } = await editor.result();
  await panel.open("Fit");
  const points = await rowsOf(panel.table("Points"));
  expect(points.map(({ t, count }) => [t, count].join())).toEqual([
    "0,9.9",
    "1,6.2",
    "2,3.5",
    "3.5,1.9",
    "5,0.7",
    "8,0.3",
  ]);
  expect(Number(points[3].Model)).toBeCloseTo(level * Math.exp(-rate * 3.5), 1);
  expect(await panel.part("estimates").innerText()).toMatch(
    /^level = 9\.94 ± 0\.16\s+rate = 0\.495 ± 0\.016$/,
  );
  for (const curve of ["fitted", "starting"])
    expect(
      (await panel.find(`.plot > svg path.${curve}`).getAttribute("d")).split("L").length,
    ).toBeGreaterThan(100);

  const dots = await panel.find(".data-dots").first().getAttribute("d");
  const [x, y] = dots.split("M")[4].split(/[ h]/).map(Number);
  await panel.find(".surface").first().click({ position: { x, y } });
  await expect
    .poll(() => panel.part("term").innerText())
    .toMatch(/^Term 3\s+fit-decay\.ts:5[^]*t = 3\.5\s+count = 1\.9/);
  await expect.poll(() => hints(editor)).toEqual(expect.arrayContaining(["=3.5", "=1.9"]));
  await inEachTheme(editor, panel, async (theme) => {
    expect(await panel.violations(), theme).toEqual([]);
  });

  await panel.field("Fit plots").press("ArrowRight");
  await expect.poll(() => hints(editor)).toEqual(expect.arrayContaining(["=5", "=0.7"]));
  await panel.button("Debug this term").click();
  await expect.poll(() => editor.debugger.place()).toBe("misfit fit-decay.ts 5");
  await editor.page
    .locator('.debug-variables [aria-expanded="false"]', { hasText: /^Block/ })
    .first()
    .click();
  await expect.poll(() => editor.debugger.variables()).toMatchObject({ t: "5", count: "0.7" });
  await editor.debugger.press("Continue");
  await editor.debugger.ended();
});

test("a sum of 100,000 terms that is no fit shows its lines, and its largest terms first", async ({
  editor,
}) => {
  const panel = await Panel.after(
    editor,
    "fit-waits.ts",
    `/** @start [1] */
export function surprise([logRate]: number[]): number {
  let sum = 0;
  for (const wait of waits) {
    sum += Math.exp(logRate) * wait;
  }
  return sum - waits.length * logRate;
}
const waits = Array.from({ length: 100_000 }, (_, i) => (i === 77_777 ? 40 : -0.5 * Math.log(((i * 0.618034) % 1) || 1)));
`,
  );
  await panel.open("Fit");
  const parts = await rowsOf(panel.table("Parts of f"));
  expect(parts.map(({ Expression, Line, Terms }) => [Expression, Line, Terms])).toEqual([
    ["Math.exp(logRate) * wait", "5", "100000"],
    ["waits.length * logRate", "7", "1"],
  ]);
  const terms = panel.table("Terms, largest first");
  expect((await rowsOf(terms))[0].Term).toBe("77777");
  await terms.locator("tbody tr[id]").first().click();
  await expect.poll(() => panel.part("term").innerText()).toMatch(/wait = 40$/);
  // Dots that would cover each other are drawn once.
  expect((await panel.find(".data-dots").getAttribute("d")).split("M").length).toBeLessThan(20_000);
  expect(await panel.violations()).toEqual([]);
});

test("hovers and inlay hints show the values, follow the panel, and go with an edit", async ({ editor }) => {
  const panel = await Panel.after(editor, "fit-values.ts", decay);
  const hover = await hoverAt(editor, "fit-values.ts", 5, 56);
  await expect
    .poll(() => hover.innerText())
    .toMatch(/At the result it ranges from 0\.3 to 9\.9 \(6 values[^]*f changes by -0\.\d+ to 0\.\d+/);
  expect(await hints(editor)).toEqual([]);

  await editor.run("Downhill: Toggle values in the editor");
  await expect.poll(() => hints(editor)).toEqual(expect.arrayContaining(["=0…8", "=0.3…9.9"]));
  await panel.table("Iteration log").locator("tbody tr[id]").first().click();
  const status = editor.page.locator(".statusbar-item", { hasText: /Values at|No values/ });
  await expect.poll(() => status.innerText()).toContain("Values at the start of iteration 0");
  await expect.poll(async () => (await hints(editor)).slice(0, 2)).toEqual(["=1", "=1"]);
  await panel.open("Line search");
  await expect.poll(() => status.innerText()).toMatch(/Values at trial \d+ of iteration 0/);
  const [f] = /(?<=[fφ] = )\S+/.exec(await panel.part("trial").innerText());
  await expect.poll(async () => (await hints(editor)).at(-1)).toBe(`= ${Number(Number(f).toPrecision(4))}`);

  await editor.open("fit-values.ts", 3);
  await editor.page.keyboard.type(" ");
  await expect.poll(() => hints(editor)).toEqual([]);
  await expect.poll(() => status.innerText()).toContain("No values");
  await status.click();
  await status.waitFor({ state: "hidden" });
});

test("each point of @data has its sigma as a bar", async ({ editor }) => {
  const panel = await Panel.after(
    editor,
    "fit-sigma.ts",
    `/** @start [0, 0] @data { x: [0, 1, 2, 3], y: [1, 3.4, 4.6, 7.2], sigma: [0.1, 0.2, 0.4, 0.8] } */
const line = (t: number, [slope, level]: number[]): number => slope * t + level;
`,
  );
  await panel.open("Fit");
  const bars = (await panel.find(".plot > svg path.error-bars").getAttribute("d")).split("M").slice(1);
  const lengths = bars.map((bar) => bar.split(/[ V]/).map(Number)).map(([, from, to]) => from - to);
  expect(lengths.map((length) => Math.round(length / lengths[0]))).toEqual([1, 2, 4, 8]);
});

test("a list chooses between two data sets", async ({ editor }) => {
  const panel = await Panel.after(
    editor,
    "fit-two-sets.ts",
    `/** @start [1] */
export function misfit([rate]: number[]): number {
  let sum = 0;
  for (const [t, parent] of parents) sum += (Math.exp(-rate * t) - parent) ** 2;
  for (const [t, child] of children) sum += (1 - Math.exp(-rate * t) - child) ** 2;
  return sum;
}
const parents = [[0.5, 0.79], [1, 0.6], [2, 0.38], [4, 0.13]];
const children = [[1.5, 0.52], [3, 0.79], [6, 0.94]];
`,
  );
  await panel.open("Fit");
  const column = async (name: string) => (await rowsOf(panel.table("Points"))).map((row) => row[name]);
  await expect.poll(() => column("parent")).toEqual(["0.79", "0.6", "0.38", "0.13"]);
  await panel.field("Data set").selectOption("1");
  await expect.poll(() => column("child")).toEqual(["0.52", "0.79", "0.94"]);
  expect(await panel.violations()).toEqual([]);
});
