import { existsSync } from "node:fs";
import { expect, inject, onTestFinished, test } from "vitest";
import { Editor } from "./support/editor";
import { bundleProcesses, survivors } from "./support/processes";
import { Workbench } from "./support/workbench";

const source = `import { writeFileSync } from "node:fs";
writeFileSync("ran", "");
/** @start [1] @timeout 600 */
export function endless([x]: number[]): number {
  for (;;) x++;
}`;

test("nothing runs until the folder is trusted, closing it leaves no process, and no folder is needed", async () => {
  // A page that is left says goodbye as it unloads, and the browser may drop that message.
  const options = { askForTrust: true, reconnectionSeconds: 15 };
  const workbench = await Workbench.start(inject("installation"), options);
  onTestFinished(() => workbench.stop());
  const editor = new Editor(workbench);
  const ours = (bundle) => bundleProcesses(workbench.server.pid, bundle);
  await workbench.openWindow();
  await editor.ready();
  await editor.create("untrusted.ts", source, 5);

  const refusal = editor.notification("needs a trusted workspace");
  for (const invoke of [
    () => editor.codeLens("Minimize this function").click(),
    () => editor.run("Downhill: Minimize this function"),
    () => editor.run("Downhill: Check gradient"),
    () => editor.run("Downhill: Compare methods"),
  ]) {
    await editor.run("Notifications: Clear All Notifications");
    await refusal.waitFor({ state: "detached" });
    await invoke();
    await refusal.waitFor();
  }
  expect(ours("runner")).toEqual([]);
  expect(existsSync(editor.path("ran"))).toBe(false);

  await refusal.getByRole("button", { name: "Manage Workspace Trust" }).click();
  await editor.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await editor.page.getByText("You trust this folder").waitFor();
  await editor.open("untrusted.ts", 5);
  await editor.codeLens("Minimize this function").click();
  await expect.poll(() => existsSync(editor.path("ran"))).toBe(true);

  const pids = [...ours("server"), ...ours("runner")];
  expect(pids.length).toBeGreaterThanOrEqual(2);
  await workbench.openWindow({});
  await expect.poll(() => survivors(pids)).toEqual([]);

  await editor.ready();
  await editor.run("Downhill: Open an example");
  await editor.codeLens("Minimize this function").click();
  expect(await editor.result()).toEqual({ x: expect.closeTo(1, 5), y: expect.closeTo(1, 5) });
});
