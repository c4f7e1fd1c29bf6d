import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/root";
import { chosenRelease, currentRelease } from "../../scripts/workbench/releases";
import { test } from "./support/test";

const { length: pictureCount } = readFileSync(join(root, "README.md"), "utf8").match(/docs\/images\//g);
const allShown = Array(pictureCount).fill("shown");

const picturesIn = (page) =>
  page
    .locator("img")
    .evaluateAll((all) =>
      all.map(({ naturalWidth, offsetHeight }) =>
        naturalWidth > 100 ? "shown" : offsetHeight === 0 ? "absent" : "broken",
      ),
    );

test("the extension's page has no broken picture, and leads to the README with all of them", async ({
  editor,
}) => {
  await editor.run("Extensions: Show Enabled Extensions");
  await editor.page.locator(".extension-list-item", { hasText: "Downhill" }).first().click();
  const page = editor.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await page.getByText("Downhill: Open the manual").waitFor();
  // From 1.103 VS Code drops every picture that does not come from the web.
  const expected = chosenRelease() === currentRelease ? allShown.map(() => "absent") : allShown;
  await expect.poll(() => picturesIn(page)).toEqual(expected);

  await editor.run("Explorer: Focus on Folders View");
  await editor.run("Downhill: Open the manual");
  await expect.poll(() => picturesIn(editor.manual)).toEqual(allShown);
  await editor.manual.getByRole("link", { name: "Platforms", exact: true }).click();
  await expect.poll(() => editor.manualHeading()).toBe("Platforms");
});

test("the code in a squiggle's hover opens its page, which leads on to the whole manual", async ({
  editor,
}) => {
  await editor.create("hovered.ts", "/** @start [1] */\nconst f = ([x]: number[]) => x * nothing;");
  expect(await editor.minimize("hovered.ts", 2)).toBe("failed");
  await editor.squiggles().waitFor();
  await editor.nextProblem();
  await editor.page.keyboard.press("Escape");
  await editor.run("Show or Focus Hover");
  await editor.page.locator(".monaco-hover a.code-link").dispatchEvent("click");
  await expect.poll(() => editor.manualHeading()).toBe("threw");
  await editor.manual.getByRole("link", { name: "All diagnostics" }).click();
  await expect.poll(() => editor.manualHeading()).toBe("Diagnostics");
});

test("a term in the panel opens its entry, which leads on to the glossary", async ({ editor }) => {
  await editor.minimize("curve-fit.ts", 17);
  await editor.panel.getByRole("tab", { name: "Overview" }).click();
  await editor.panel.getByRole("link", { name: "Error bars" }).click();
  await expect.poll(() => editor.manualHeading()).toBe("Standard error");
  await editor.manual.getByRole("link", { name: "The whole glossary" }).click();
  await expect.poll(() => editor.manualHeading()).toBe("Glossary");
});
