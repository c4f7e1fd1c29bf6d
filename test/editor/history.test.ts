import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/root";
import { readTraceFile } from "../../solver/trace/file";
import { test } from "./support/test";

const near = (value) => expect.closeTo(value, 5);

/** Each load adds a mark to the file `<name>.loads`. */
const bowlAt = (centre, name) => `import { appendFileSync } from "node:fs";
appendFileSync("${name}.loads", "|");
/** @start [0] */
export const bowl = ([position]: number[]): number => (position - ${centre}) ** 2;
`;
const loadsOf = (editor, name) => readFileSync(editor.path(`${name}.loads`), "utf8").length;

async function openRun(editor, name) {
  await editor.run("Downhill: Open saved run");
  await editor.chooseFile(name);
}

test("a run is saved, exported and copied, and survives hiding and a reload without running", async ({
  editor,
}) => {
  await editor.create("kept.ts", bowlAt(3, "kept"));
  expect(await editor.minimize("kept.ts", 4)).toBe("converged");

  await editor.run("Downhill: Save run");
  await editor.chooseFile("kept.downhill.jsonl");
  await expect.poll(() => existsSync(editor.path("kept.downhill.jsonl"))).toBe(true);
  const { trace } = readTraceFile(editor.path("kept.downhill.jsonl"));
  expect(trace.result.x).toEqual([near(3)]);

  await editor.run("Downhill: Export log as CSV");
  await editor.chooseFile("kept.csv");
  const rows = () => readFileSync(editor.path("kept.csv"), "utf8").trim().split("\n");
  await expect.poll(rows).toHaveLength(trace.iterations.length + 1);

  await editor.run("Downhill: Copy result");
  await expect.poll(() => editor.clipboard()).toBe(`[${trace.result.x[0]}]`);

  await editor.run("View: Join All Editor Groups");
  await editor.open("kept.ts");
  await editor.run("Downhill: Show panel");
  expect(await editor.result()).toEqual({ position: near(3) });
  await editor.reload();
  expect(await editor.result()).toEqual({ position: near(3) });
  expect(loadsOf(editor, "kept")).toBe(1);
});

test("a trace from the command line opens without running, whole or cut short; a newer one says so", async ({
  editor,
}) => {
  editor.write("traced.ts", bowlAt(5, "traced"));
  const cli = [join(root, "dist", "cli.cjs"), "minimize", "traced.ts", "--trace", "cli.downhill.jsonl"];
  execFileSync(process.execPath, cli, { cwd: editor.path("."), stdio: "pipe" });
  const text = readFileSync(editor.path("cli.downhill.jsonl"), "utf8");
  editor.write("cut.downhill.jsonl", text.slice(0, -40));
  editor.write("newer.downhill.jsonl", text.replace(/"version":\d+/, '"version":99'));

  await openRun(editor, "cli.downhill.jsonl");
  expect(await editor.result()).toEqual({ position: near(5) });
  await editor.run("Downhill: Run again");
  await editor.notification("This run was opened from cli.downhill.jsonl").waitFor();

  await openRun(editor, "cut.downhill.jsonl");
  await editor.panel.getByText("The run is cut short").waitFor();
  await openRun(editor, "newer.downhill.jsonl");
  await editor.notification("saved by a newer Downhill").waitFor();
  expect(loadsOf(editor, "traced")).toBe(1);
});

test("saving runs the function again only once that is switched on", async ({ editor }) => {
  const saveWith = async (digit) => {
    const column = bowlAt(1, "resaved").split("\n")[3].indexOf("1)") + 1;
    await editor.open("resaved.ts", 4, column);
    await expect.poll(() => editor.cursor()).toBe(`Ln 4, Col ${column}`);
    await editor.page.keyboard.type(digit);
    await editor.run("File: Save");
    await expect.poll(() => readFileSync(editor.path("resaved.ts"), "utf8")).toContain(`- ${digit}`);
  };
  await editor.create("resaved.ts", bowlAt(1, "resaved"));
  await editor.minimize("resaved.ts", 4);
  await saveWith("2");

  const options = editor.panel.getByRole("button", { name: "Options" });
  const rerun = editor.panel.getByText("Run again on save");
  await options.click();
  await rerun.click();
  await saveWith("3");
  await expect.poll(() => editor.result()).toEqual({ position: near(321) });
  expect(loadsOf(editor, "resaved")).toBe(2);
  await rerun.click();
});
