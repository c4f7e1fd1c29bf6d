import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { patience, type Workbench } from "./workbench";

const themes = {
  dark: { name: "Default Dark Modern", selector: ".vs-dark" },
  light: { name: "Default Light Modern", selector: ".vs" },
  "high-contrast": { name: "Default High Contrast", selector: ".hc-black" },
};

/** Repeats `attempt` until it succeeds, for steps that a window still starting may swallow. */
export async function retry<T>(attempt: () => Promise<T>): Promise<T> {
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

/** A VS Code window, in the user's terms. */
export class Editor {
  readonly page: Page;
  /** The page inside Downhill's panel. */
  readonly panel: FrameLocator;
  /** The text editor of the first group. */
  readonly code: Locator;
  readonly quickInput: Locator;
  private settings: Record<string, unknown> = {};

  constructor(readonly workbench: Workbench) {
    this.page = workbench.page;
    this.panel = this.page
      .frameLocator('iframe.webview[src*="extensionId=downhill."]')
      .frameLocator("#active-frame");
    this.code = this.page.locator(".editor-group-container").first().locator(".monaco-editor").first();
    this.quickInput = this.page.locator(".quick-input-widget");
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

  /** Types into the open input box or file dialog, and accepts. */
  async answer(text: string): Promise<void> {
    await this.quickInput.locator("input[type=text]").fill(text);
    await this.page.keyboard.press("Enter");
  }

  codeLens(text: string | RegExp): Locator {
    return this.code.locator(".codelens-decoration a", { hasText: text }).filter({ visible: true });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-list-item", { hasText: text });
  }

  /** The visible text of the first group's editor. */
  async text(): Promise<string> {
    const lines = await this.code
      .locator(".view-line")
      .evaluateAll((all) => all.map((line) => ({ top: line.offsetTop, text: line.textContent })));
    lines.sort((a, b) => a.top - b.top);
    return lines.map((line) => line.text.replaceAll("\u00a0", " ")).join("\n");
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
      await this.quickPickRow(label).click(briefly);
    });
  }
}
