import { expect } from "vitest";
import { test } from "./support/test";

const rosenbrock = `export function rosenbrock([x, y]: number[]): number {
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}`;

async function runAgain(editor) {
  await editor.run("Downhill: Run again");
  await editor.codeLens("Converged").waitFor();
}

test("prp with a loose strong Wolfe search draws not-descent, and its quick fix clears it", async ({
  editor,
}) => {
  const tags = "/** @start [-1.2, 1] @direction prp @lineSearch more-thuente @curvature 0.9 */";
  await editor.create("uphill.ts", `${tags}\n${rosenbrock}`);
  await editor.minimize("uphill.ts", 2);
  const squiggles = editor.squiggles("warning").or(editor.squiggles("error"));
  await squiggles.first().waitFor();
  expect(await (await editor.nextProblem()).innerText()).toContain("not-descent");

  await editor.quickFix(/cg-descent/);
  await expect.poll(() => editor.text()).toContain("@method cg-descent");
  await runAgain(editor);
  expect(await squiggles.count()).toBe(0);
});

test("Check gradient marks the wrong component, and a quick fix takes the automatic gradient", async ({
  editor,
}) => {
  await editor.create(
    "halved.ts",
    `/** @start [-1.2, 1] */
${rosenbrock}
export function rosenbrockGradient([x, y]: number[]): number[] {
  return [
    -400 * x * (y - x * x) - 2 * (1 - x),
    100 * (y - x * x),
  ];
}`,
    6,
  );
  await editor.run("Downhill: Check gradient");
  const wrong = editor.panel.getByRole("row").filter({ hasText: "wrong" });
  expect(await wrong.innerText()).toMatch(/^y\s.*-44\s+-88/);
  await editor.squiggles().waitFor();
  await editor.nextProblem();
  await expect.poll(() => editor.cursor()).toBe("Ln 8, Col 5");

  await editor.quickFix("Use the automatic gradient");
  await expect.poll(() => editor.text()).toContain("@gradient automatic");
  expect(await editor.minimize("halved.ts", 3)).toBe("converged");
});
