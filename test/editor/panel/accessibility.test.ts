import { expect } from "vitest";
import type { Editor } from "../support/editor";
import { test } from "../support/test";
import { Panel, valley, wrongGradient } from "./support";

const views = ["Overview", "Fit", "Line search", "Landscape", "Compare", "Gradient"];

async function setTheme(editor: Editor, panel: Panel, theme: "dark" | "light" | "high-contrast") {
  await editor.setTheme(theme);
  await panel.find(`body.vscode-${theme}`).waitFor();
}

test("axe-core finds nothing serious in any view or theme, and nothing overflows 400 px", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-axe.ts", valley("@method cg-descent"));
  await panel.open("Compare");
  for (const method of ["auto", "cga", "cg+"]) await panel.button(method).click();
  await panel.button("Compare 2 methods").click();
  await panel.open("Gradient");
  await panel.button("Check gradient").click();
  await panel.table("Gradient by variable").waitFor();
  await panel.button("Options").click();

  for (const theme of ["light", "high-contrast", "dark"] as const) {
    await setTheme(editor, panel, theme);
    for (const view of views) {
      await panel.open(view);
      expect(await panel.violations(), `${view} in the ${theme} theme`).toEqual([]);
    }
  }

  const size = editor.page.viewportSize()!;
  const width = () => panel.find("html").evaluate((page) => page.ownerDocument.defaultView.innerWidth);
  await editor.page.setViewportSize({ ...size, width: size.width - 2 * ((await width()) - 400) });
  try {
    await expect.poll(width).toBeLessThanOrEqual(401);
    for (const view of views) {
      await panel.open(view);
      await expect
        .poll(() => panel.find("html").evaluate((page) => page.scrollWidth - page.clientWidth))
        .toBe(0);
    }
  } finally {
    await editor.page.setViewportSize(size);
  }
});

test("a failed run passes axe-core too, and the keyboard alone reaches its views", async ({ editor }) => {
  const panel = await Panel.after(editor, "panel-axe-failed.ts", wrongGradient);
  await setTheme(editor, panel, "light");
  await panel.find(".finding").first().waitFor();
  expect(await panel.violations()).toEqual([]);

  await editor.panel.getByRole("tab", { name: "Overview" }).press("End");
  await panel.button("Check gradient").waitFor();
  for (const key of ["Tab", "Enter"]) await editor.page.keyboard.press(key);
  await panel.find("tr.wrong").waitFor();
  expect(await panel.violations()).toEqual([]);
});
