import { readFileSync, rmSync } from "node:fs";
import { expect } from "vitest";
import { writeTraceFile } from "../../../solver/trace/file";
import type { Trace } from "../../../solver/trace/records";
import { toArgument, type Shape } from "../../../solver/trace/shape";
import { record } from "../../webview/runs";
import type { Editor } from "../support/editor";
import { test } from "../support/test";
import { patience } from "../support/workbench";
import { Panel, rowsOf, selectedRow, valley } from "./support";

/** A real run of steepest descent, its iterations repeated to that count and its result widened to n. */
function longTrace(count: number, n: number): Trace {
  const { iterations, result } = record({ direction: "steepest", lineSearch: "armijo", maxIterations: 20 });
  const shape: Shape = { root: { kind: "vector", length: n, container: "Array" }, name: "w", spread: false };
  const x = Array.from({ length: n }, (_, i) => i);
  const { status, message, f, gradientNorm, method } = result;
  const gradient = { gradientSource: "user", gradientDetail: "" } as const;
  const names = { file: "long.ts", function: "long", start: "[]", startedAt: new Date().toISOString() };
  const evaluations = (k: number) => ({ f: 2 * k, g: k });
  return {
    header: { type: "header", format: "downhill-trace", version: 1, n, shape, method, ...names, ...gradient },
    iterations: Array.from({ length: count }, (_, k) => {
      const iteration = iterations[k % iterations.length];
      return {
        ...iteration,
        k,
        evaluations: evaluations(k + 1),
        trials: iteration.trials.slice(-1),
        x: undefined,
        direction: undefined,
      };
    }),
    result: {
      type: "result",
      status,
      message,
      f,
      gradientNorm,
      x,
      argument: toArgument(shape, x),
      iterations: count,
      evaluations: evaluations(count),
      method: method.method,
      seconds: 1,
      diagnostics: [],
      ...gradient,
    },
  };
}

async function openSaved(editor: Editor, name: string, trace: Trace) {
  await writeTraceFile(editor.path(name), trace);
  await editor.run("Downhill: Open saved run");
  await editor.chooseFile(name);
  const panel = new Panel(editor);
  // The result comes after every iteration, which is many steps' worth of work.
  await panel.part("result").waitFor({ timeout: 4 * patience });
  return panel;
}

test("the view and its selection survive being hidden, and a window reload", async ({ editor }) => {
  const panel = await Panel.after(editor, "panel-reload.ts", valley("@method cg-descent"));
  await panel.open("Line search");
  await panel.goToIteration(7);
  await panel.part("trials").press("Home");
  const place = async () => [
    await panel.field("Iteration").inputValue(),
    await selectedRow(panel.part("trials")),
  ];
  await expect.poll(place).toMatchObject(["7", { "#": "1" }]);
  const before = await place();

  await editor.run("File: New Untitled Text File");
  await editor.page.locator("iframe.webview").waitFor({ state: "hidden" });
  await editor.run("View: Close Editor");
  await expect.poll(place).toEqual(before);

  await editor.reload();
  await expect.poll(place).toEqual(before);
  await editor.panel.getByText("Run it again to sample the curve").waitFor();
  expect(await panel.rerun(() => panel.button("Run").click())).toBe("converged");
  await panel.sampled();
});

test("names and messages from the user's code stay text, in the page and in the CSV", async ({ editor }) => {
  const [markup, formula] = ["<img src=x onerror=alert(1)>", "=SUM(A1:A9)"];
  const source = (body: string) => `/** @start { "${markup}": 3, "${formula}": 4 } */
export function named(p: Record<string, number>): number {
  ${body}
}`;
  const panel = await Panel.after(
    editor,
    "panel-names.ts",
    source(`return (p["${markup}"] - 1) ** 2 + (p["${formula}"] - 2) ** 2;`),
  );
  expect(await editor.result()).toEqual({ [markup]: 1, [formula]: 2 });
  await panel.button("Export the log as CSV").click();
  await editor.chooseFile("panel-names.csv");
  await expect
    .poll(() => readFileSync(editor.path("panel-names.csv"), "utf8"))
    .toContain(`,${markup},'${formula}\r\n`);
  await panel.open("Landscape");
  expect(await panel.find(".axis-title").textContent()).toBe(markup);

  await Panel.after(editor, "panel-throws.ts", source(`throw new Error("${markup} \`<b>bold</b>\`");`));
  expect(await panel.find(".finding").innerText()).toContain(`${markup} <b>bold</b>`);
  expect(await panel.find("img, b").count()).toBe(0);
});

test("a run shows its progress, stops on request, and says why it could not start", async ({ editor }) => {
  await editor.create(
    "panel-slow.ts",
    `/** @start Array(200).fill(-1) @method fr */
export function slow(x: number[]): number {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  return x.slice(1).reduce((sum, next, i) => sum + 100 * (next - x[i] ** 2) ** 2 + (1 - x[i]) ** 2, 0);
}`,
    2,
  );
  await editor.run("Downhill: Minimize this function");
  const panel = new Panel(editor);
  await expect
    .poll(() => panel.part("verdict").innerText())
    .toMatch(/^Minimizing… f = \S+ after \d+ iterations/);
  await panel.button("Stop").click();
  expect(await editor.status()).toBe("cancelled");
  await editor.panel.getByRole("heading", { name: "Best point seen" }).waitFor();

  await panel.button("Options").click();
  const tolerance = editor.panel.getByRole("textbox", { name: "Gradient tolerance" });
  await tolerance.fill("tiny");
  expect(await panel.rerun(() => tolerance.press("Enter"))).toBe("refused");
  expect(await panel.part("verdict").innerText()).toMatch(/Could not start[^]*gtol[^]*tiny/);
  expect(await panel.violations()).toEqual([]);
});

test("a saved run of 100,000 iterations and a million variables stays a small page, and runs no code", async ({
  editor,
}) => {
  const panel = await openSaved(editor, "panel-long.downhill.jsonl", longTrace(100_000, 1_000_000));
  const log = panel.table("Iteration log");
  await log.press("End");
  await expect.poll(() => selectedRow(log)).toMatchObject({ "#": "99999", Evals: "200000" });
  await panel
    .part("result")
    .locator("..")
    .evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect
    .poll(async () => (await rowsOf(panel.part("result"))).at(-1))
    .toEqual({ Variable: "w[999999]", Value: "999999" });
  expect(await panel.find("body *").count()).toBeLessThan(1500);

  await log.press("Enter");
  await editor.panel.getByText("A saved run runs no code").waitFor();
  expect(await selectedRow(panel.part("trials"))).toMatchObject({ Verdict: "accepted" });
  expect(await panel.button(/^(Run|Options|Debug this evaluation|Sample .*)$/).count()).toBe(0);
});

test("work that the panel asked for leaves the user on the tab they have turned to", async ({ editor }) => {
  // Loading waits for a file, so the check cannot end before the user has moved on.
  const gate = editor.path("panel-gate");
  editor.write("panel-gate", "");
  const waiting = `import { existsSync } from "node:fs";
while (!existsSync(${JSON.stringify(gate)})) await new Promise((resume) => setTimeout(resume, 20));`;
  const panel = await Panel.after(editor, "panel-stay.ts", valley() + waiting);
  const shownTab = () => editor.panel.getByRole("tab", { selected: true }).innerText();

  await panel.open("Compare");
  await panel.rerun(() =>
    // Both clicks are made before the extension can answer the first.
    panel.button(/^Compare \d+ methods$/).evaluate((button) => {
      button.click();
      [...button.ownerDocument.querySelectorAll('[role="tab"]')].at(-1).click();
    }),
  );
  expect(await shownTab()).toBe("Gradient");
  await panel.open("Compare");
  await panel.button(/^Compare \d+ methods$/).waitFor();

  rmSync(gate);
  await panel.open("Gradient");
  await panel.button("Check gradient").click();
  await panel.part("gradient-verdict").waitFor();
  await panel.open("Overview");
  // The page's own listener is older, so it has acted by the time that this one hears of the report.
  const page = await panel.find("body").evaluateHandle(({ ownerDocument: { defaultView } }) => ({
    reported: new Promise((resolve) =>
      defaultView.addEventListener(
        "message",
        ({ data }) => String(data).includes('"report"') && resolve(true),
      ),
    ),
  }));
  editor.write("panel-gate", "");
  await page.evaluate(({ reported }) => reported);
  expect(await shownTab()).toBe("Overview");
  await panel.open("Gradient");
  await panel.table("Gradient by variable").waitFor();
});
