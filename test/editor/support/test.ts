import { join } from "node:path";
import { inject, test as base } from "vitest";
import { cacheFolder } from "../../../scripts/workbench/cache";
import { Editor } from "./editor";
import { Workbench } from "./workbench";

/**
 * A test that gets `editor`: a trusted VS Code window with the packaged extension, open on a copy of
 * examples/. All test files share the window, and each test finds it with no editor open. Give the files that
 * a test creates names of their own, since the history of runs outlives the test.
 */
export const test = base.extend<{ workbench: Workbench; editor: Editor }>({
  workbench: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const workbench = await Workbench.start(inject("installation"));
      await workbench.openWindow();
      await use(workbench);
      await workbench.stop();
    },
    { scope: "worker" },
  ],
  editor: async ({ workbench, task }, use) => {
    const editor = new Editor(workbench);
    await editor.ready();
    await use(editor);
    if (task.result?.state === "fail") {
      await editor.screenshot(join(cacheFolder, "failures", `${task.name.replace(/\W+/g, "-")}.png`));
    }
    await editor.tidy();
  },
});
