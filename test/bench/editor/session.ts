import { rmSync } from "node:fs";
import { Editor } from "../../editor/support/editor";
import { installDownhill } from "../../editor/support/installation";
import { Workbench } from "../../editor/support/workbench";

/** Gives `measure` a window in which Rosenbrock has been minimized once, and cleans up after it. */
export async function withRosenbrock(measure: (editor: Editor) => Promise<void>): Promise<void> {
  const installation = installDownhill();
  const workbench = await Workbench.start(installation);
  try {
    const editor = new Editor(workbench);
    await workbench.openWindow();
    await editor.ready();
    await editor.minimize("rosenbrock.ts", 8);
    await measure(editor);
  } finally {
    await workbench.stop();
    rmSync(installation.folder, { recursive: true, force: true });
  }
}

/** Clicks the CodeLens, and gives the milliseconds from that click to the frame that shows the verdict. */
export async function timeRun(editor: Editor): Promise<number> {
  await editor.page.evaluate(
    `addEventListener("pointerup", () => (window.clickedAt = Date.now()), { once: true, capture: true })`,
  );
  const body = editor.panel.locator("body");
  await body.evaluate((page) => {
    let running = false;
    page.verdictAt = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const status = page.querySelector("[data-testid=verdict]")?.dataset.status;
        running ||= status === "running";
        if (!running || status !== "converged") return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(Date.now()));
      });
      observer.observe(page, { subtree: true, childList: true, attributes: true });
    });
  });
  await editor.codeLens("Minimize this function").click();
  const verdictAt = await body.evaluate((page) => page.verdictAt);
  return verdictAt - (await editor.page.evaluate("window.clickedAt"));
}
