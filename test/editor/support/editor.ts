import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { Debugger } from "./debugger";
import { patience, type Workbench } from "./workbench";

const themes = {
  dark: { name: "Default Dark Modern", selector: ".vs-dark" },
  light: { name: "Default Light Modern", selector: ".vs" },
  "high-contrast": { name: "Default High Contrast", selector: ".hc-black" },
};

/** Repeats `attempt` until it succeeds, for steps that a window still starting may swallow. */
async function retry<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + 2 * patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline || /has been closed/.test(String(error))) throw error;
    }
  }
}

const briefly = { timeout: 5000 };

async function linesOf(editor: Locator): Promise<string> {
  const lines = await editor
    .locator(".view-line")
    .evaluateAll((all) => all.map((line) => ({ top: line.offsetTop, text: line.textContent })));
  lines.sort((a, b) => a.top - b.top);
  return lines.map((line) => line.text.replaceAll("\u00a0", " ")).join("\n");
}

/** A VS Code window, in the user's terms. */
export class Editor {
  readonly page: Page;
  /** The page inside Downhill's panel. */
  readonly panel: FrameLocator;
  /** The page inside the Markdown preview. */
  readonly manual: FrameLocator;
  /** The text editor of the first group. */
  readonly code: Locator;
  readonly quickInput: Locator;
  readonly debugger: Debugger;
  private settings: Record<string, unknown> = {};

  constructor(readonly workbench: Workbench) {
    this.page = workbench.page;
    this.panel = this.page
      .frameLocator('iframe.webview[src*="extensionId=downhill."]')
      .frameLocator("#active-frame");
    this.manual = this.page.frameLocator('iframe.webview[src*="markdown"]').frameLocator("#active-frame");
    this.code = this.page.locator(".editor-group-container").first().locator(".monaco-editor").first();
    this.quickInput = this.page.locator(".quick-input-widget");
    this.debugger = new Debugger(this.page);
  }

  async ready(): Promise<void> {
    await this.page.locator(".monaco-workbench .statusbar").waitFor({ timeout: 2 * patience });
  }

  /** The full path of a file of the open folder. */
  path(name: string): string {
    return resolve(this.workbench.folder, name);
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** Writes a file and opens it. */
  async create(name: string, content: string | Uint8Array, line = 1): Promise<void> {
    this.write(name, content);
    await this.open(name, line);
  }

  /** Opens a file in the first group, with the cursor at that place. */
  async open(name: string, line = 1, column = 1): Promise<void> {
    if ((await this.page.locator(".editor-group-container").count()) > 1) {
      await this.run("View: Focus First Editor Group");
    }
    await this.quickAccess(`${this.path(name)}:${line}:${column}`, basename(name));
    await this.page
      .locator(".editor-group-container.active .tab.active", { hasText: basename(name) })
      .waitFor();
    await this.page.locator(".monaco-editor.focused .view-line").first().waitFor();
  }

  /** Runs a command from the palette, by its whole title. */
  async run(title: string): Promise<void> {
    await this.quickAccess(`>${title}`, title);
  }

  /** Minimizes the function at that line, and gives the status that the panel shows for the new run. */
  async minimize(name: string, line = 1): Promise<string> {
    await this.open(name, line);
    await this.closePanel();
    await this.run("Downhill: Minimize this function");
    return this.status();
  }

  /** Waits for the run in the panel to end: "converged", another status, or "refused". */
  async status(): Promise<string> {
    const verdict = this.panel.locator('[data-testid=verdict]:not([data-status="running"])');
    return (await verdict.getAttribute("data-status"))!;
  }

  async closePanel(): Promise<void> {
    const tab = this.page.locator(".tab", { has: this.page.getByText("Downhill", { exact: true }) });
    if ((await tab.count()) === 0) return;
    await tab.click({ button: "middle" });
    await this.page.locator('iframe.webview[src*="extensionId=downhill."]').waitFor({ state: "detached" });
  }

  /** Chooses an entry of the open pick list. */
  async pick(label: string): Promise<void> {
    await this.quickPickRow(label).click();
  }

  /** Types into the open input box, and accepts. */
  async answer(text: string): Promise<void> {
    await this.quickInput.locator("input[type=text]").fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Names a file of the folder in the open or save dialog. */
  async chooseFile(name: string): Promise<void> {
    const input = this.quickInput.locator("input[type=text]");
    await this.quickPickRow("..").waitFor();
    await retry(async () => {
      if (!(await input.isVisible())) return;
      await input.fill(this.path(name), briefly);
      await this.page.keyboard.press("Enter");
      await input.waitFor({ state: "hidden", ...briefly });
    });
  }

  codeLens(text: string | RegExp): Locator {
    return this.code.locator(".codelens-decoration a", { hasText: text }).filter({ visible: true });
  }

  squiggles(severity: "error" | "warning" | "info" = "error"): Locator {
    return this.code.locator(`.squiggly-${severity}`);
  }

  /** Moves the cursor to the file's next problem, and gives the box that describes it. */
  async nextProblem(): Promise<Locator> {
    await this.run("Go to Next Problem (Error, Warning, Info)");
    const box = this.code.locator(".marker-widget");
    await box.waitFor();
    return box;
  }

  /** The heading at the very top of the page of the manual that is on show, if there is one. */
  async manualHeading(): Promise<string | undefined> {
    const headings = await this.manual
      .getByRole("heading")
      .evaluateAll((all) =>
        all.map((node) => ({ text: node.textContent, y: node.getBoundingClientRect().y })),
      );
    return headings.find(({ y }) => y >= 0 && y < 100)?.text;
  }

  /** Such as "Ln 3, Col 7". */
  cursor(): Promise<string> {
    return this.page.locator('[id="status.editor.selection"]').innerText();
  }

  /** Chooses one of the quick fixes at the cursor. */
  async quickFix(title: string | RegExp): Promise<void> {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    await retry(async () => {
      await this.run("Quick Fix...");
      await rows.filter({ hasText: title }).waitFor(briefly);
    });
    // The list ignores a pointer that has not moved since it opened.
    while (!(await rows.filter({ hasText: title }).and(this.page.locator(".focused")).count())) {
      await this.page.keyboard.press("ArrowDown");
    }
    await this.page.keyboard.press("Enter");
  }

  /** The panel's result table, by variable name. */
  async result(): Promise<Record<string, number>> {
    const rows = this.panel.locator("[data-testid=result] tbody tr");
    await rows.first().waitFor();
    const cells = await rows.evaluateAll((all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent)),
    );
    return Object.fromEntries(cells.map(([name, value]) => [name, Number(value.replace("\u2212", "-"))]));
  }

  async showOutput(): Promise<void> {
    await this.run("Output: Show Output Channels...");
    await this.pick("Downhill");
  }

  /** What the Output view shows. */
  output(): Promise<string> {
    return linesOf(this.page.locator(".output-view .monaco-editor"));
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  /** The visible text of the first group's editor. */
  text(): Promise<string> {
    return linesOf(this.code);
  }

  async clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Changes the folder's settings until the test ends. Wait for their effect. */
  configure(settings: Record<string, unknown>): void {
    this.settings = { ...this.settings, ...settings };
    this.workbench.writeSettings(this.settings);
  }

  async setTheme(theme: keyof typeof themes): Promise<void> {
    this.configure({ "workbench.colorTheme": themes[theme].name });
    await this.page.locator(`.monaco-workbench${themes[theme].selector}`).waitFor();
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.run("Developer: Reload Window")]);
    await this.ready();
  }

  async screenshot(path: string): Promise<void> {
    await this.page.screenshot({ path });
  }

  /** Leaves the window as the next test expects it. */
  async tidy(): Promise<void> {
    if (Object.keys(this.settings).length > 0) {
      this.settings = {};
      await this.setTheme("dark");
    }
    await this.page.keyboard.press("Escape");
    if (await this.page.locator(".notification-toast").count()) {
      await this.run("Notifications: Clear All Notifications");
    }
    if (await this.page.locator(".part.panel").isVisible()) await this.run("View: Toggle Panel Visibility");
    const unsaved = this.page.locator(".tab.dirty");
    for (let count = await unsaved.count(); count > 0; count--) {
      await unsaved.first().click();
      await this.run("View: Revert and Close Editor");
      await unsaved.nth(count - 1).waitFor({ state: "detached" });
    }
    if (await this.page.locator(".tab").count()) await this.run("View: Close All Editors");
    await this.page.locator(".tab").first().waitFor({ state: "detached" });
  }

  private quickPickRow(label: string): Locator {
    return this.quickInput
      .locator(".monaco-list-row")
      .filter({ has: this.page.locator(".label-name").getByText(label, { exact: true }) })
      .first();
  }

  private async quickAccess(query: string, label: string): Promise<void> {
    const input = this.quickInput.locator("input[type=text]");
    await retry(async () => {
      if (await input.isVisible()) await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await input.fill(query, briefly);
      // A real click could time out after it has landed, and the next attempt would run the command twice.
      const clickIfStillThere = (row, text) => {
        if (!row.checkVisibility() || row.querySelector(".label-name").textContent !== text)
          throw new Error(`"${text}" has left the list.`);
        row.click();
      };
      await this.quickPickRow(label).evaluate(clickIfStillThere, label, briefly);
    });
  }
}
