import { expect } from "vitest";
import { bundleProcesses, survivors } from "./support/processes";
import { test } from "./support/test";

const near = (value) => expect.closeTo(value, 5);

test("the palette command minimizes Rosenbrock, and an iteration opens its line search", async ({
  editor,
}) => {
  expect(await editor.minimize("rosenbrock.ts", 8)).toBe("converged");
  expect(await editor.result()).toEqual({ x: near(1), y: near(1) });

  await editor.panel.getByRole("grid", { name: "Iteration log" }).getByRole("row").nth(2).dblclick();
  await editor.panel.locator("[data-testid=trials] tbody tr").first().waitFor();
  await editor.codeLens("Converged: f =").waitFor();
});

test("a failing example gets a squiggle, whose code opens the manual, and an edit clears it", async ({
  editor,
}) => {
  expect(await editor.minimize("camera-response.ts", 8)).toBe("failed");
  await editor.squiggles().waitFor();
  const problem = await editor.nextProblem();
  expect(await problem.innerText()).toMatch(/Math\.pow\(-0\.01, 0\.45\d*\) is NaN.*Downhill.*not-finite/s);
  await expect.poll(() => editor.cursor()).toBe("Ln 10, Col 21");

  // The link ends a long line, out of the pointer's reach.
  await problem.locator("a.code-link").dispatchEvent("click");
  await expect.poll(() => editor.manualHeading()).toBe("not-finite");
  await editor.run("View: Close Editor");
  await editor.panel.getByRole("button", { name: "Explain" }).first().click();
  await expect.poll(() => editor.manualHeading()).toBe("not-finite");

  await editor.open("camera-response.ts");
  await editor.page.keyboard.type(" ");
  await editor.squiggles().waitFor({ state: "detached" });
});

test("the CodeLens runs a fit, and writes its result into @start", async ({ editor }) => {
  await editor.open("curve-fit.ts");
  await editor.codeLens("Minimize this function").click();
  expect(await editor.status()).toBe("converged");
  await editor.panel.getByRole("button", { name: "Show every digit" }).click();
  const fitted = await editor.result();

  await editor.codeLens("Write result to @start").click();
  const written = async () => Number(/@start \{ room: ([\d.]+),/.exec(await editor.text())[1]);
  await expect.poll(written).not.toBe(20);
  expect(await written()).toBeCloseTo(fitted.room, 9);
});

test("the context menu acts on the function clicked, and shows what it prints", async ({ editor }) => {
  await editor.create(
    "menu.ts",
    `/** @start [0] */
export const left = ([a]: number[]) => (a + 1) ** 2;
/** @start [0] */
export const right = ([b]: number[]) => (b - 2) ** 2;
console.log("loaded", 6 * 7);`,
  );
  await editor.code.getByText("right").click({ button: "right" });
  const item = editor.page.getByRole("menuitem", { name: "Downhill: Minimize this function" });
  await item.hover();
  await editor.page.keyboard.press("Enter");
  expect(await editor.result()).toEqual({ b: near(2) });
  await editor.showOutput();
  await expect.poll(() => editor.output()).toContain("loaded 42");
});

test("outside a function it offers a list, asks for the start, and remembers it", async ({ editor }) => {
  await editor.create(
    "two wells 100% #1.js",
    `// The cursor is here.

function other(x) { return x[0] ** 2; }
function wells([x, y]) { return (x * x - 1) ** 2 + y * y; }`,
  );
  await editor.run("Downhill: Minimize this function");
  await editor.pick("wells");
  await editor.quickInput.getByText("Where should wells start?").waitFor();
  expect(await editor.quickInput.locator("input[type=text]").inputValue()).toMatch(/^\[\d, \d\]$/);
  await editor.answer("1,5 2,5");
  await editor.quickInput.getByText("is ambiguous").first().waitFor();
  await editor.answer("\u22123 4");
  expect(await editor.result()).toEqual({ x: near(-1), y: near(0) });

  expect(await editor.minimize("two wells 100% #1.js", 4)).toBe("converged");
  expect(await editor.result()).toEqual({ x: near(-1), y: near(0) });
});

test("Cancel ends a while (true) objective and leaves no process behind", async ({ editor }) => {
  await editor.create(
    "endless.ts",
    `import { spawn } from "node:child_process";
const child = spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
/** @start [1] @timeout 600 */
export function endless([x]: number[]): number {
  console.log("pids", process.pid, child.pid);
  while (true) x++;
}`,
    4,
  );
  await editor.run("Downhill: Minimize this function");
  await editor.showOutput();
  await expect.poll(() => editor.output()).toMatch(/pids \d+ \d+/);
  const pids = /pids (\d+) (\d+)/
    .exec(await editor.output())
    .slice(1)
    .map(Number);
  expect(survivors(pids)).toHaveLength(2);

  await editor.notification("Minimizing endless").getByRole("button", { name: "Cancel" }).click();
  expect(await editor.status()).toBe("cancelled");
  await expect.poll(() => survivors(pids)).toEqual([]);
});

test("a killed language server comes back by itself, more often than VS Code would allow", async ({
  editor,
}) => {
  const servers = () => bundleProcesses(editor.workbench.server.pid, "server");
  await editor.create(
    "stuck.ts",
    "/** @start [1] @timeout 600 */\nfunction stuck([x]: number[]): number { for (;;) x++; }",
    2,
  );
  await editor.run("Downhill: Minimize this function");
  await editor.notification("Minimizing stuck").waitFor();
  const runners = bundleProcesses(editor.workbench.server.pid, "runner");

  for (let i = 0; i < 6; i++) {
    const [pid] = servers();
    process.kill(pid, "SIGKILL");
    await expect.poll(() => servers().filter((other) => other !== pid)).toHaveLength(1);
  }
  await editor.panel.getByText("language server stopped unexpectedly").first().waitFor();
  await expect.poll(() => survivors(runners)).toEqual([]);
  await expect.poll(() => editor.notification(/./).allInnerTexts()).toEqual([]);

  await editor.open("rosenbrock.ts");
  await editor.codeLens("Minimize this function").waitFor();
  expect(await editor.minimize("rosenbrock.ts", 8)).toBe("converged");
});
