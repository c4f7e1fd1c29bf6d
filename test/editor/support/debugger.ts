import type { Page } from "playwright-core";

/** The debugger's views and toolbar. */
export class Debugger {
  constructor(private readonly page: Page) {}

  /** Where it is paused, as "function file line". Empty while it runs. */
  async place(): Promise<string> {
    const frames = await this.page
      .locator(".debug-call-stack .stack-frame")
      .evaluateAll((all) =>
        all.map((frame) =>
          [".label", ".file-name", ".line-number"].map((part) => frame.querySelector(part).textContent),
        ),
      );
    const [name, file, position] = frames[0] ?? [];
    return name ? `${name} ${file.split("/").at(-1)} ${position.split(":")[0]}` : "";
  }

  /** The function's variables and parameters, by name. */
  async variables(): Promise<Record<string, string>> {
    const closed = this.page.locator('.debug-variables [aria-expanded="false"]', { hasText: /^Local/ });
    if (await closed.count()) await closed.click({ timeout: 5000 });
    const rows = await this.page
      .locator(".debug-variables .expression")
      .evaluateAll((all) =>
        all.map((row) => [".name", ".value"].map((part) => row.querySelector(part)?.textContent ?? "")),
      );
    return Object.fromEntries(rows.map(([name, value]) => [name.replace(/\s*[=:]\s*$/, ""), value]));
  }

  async press(button: "Continue" | "Step Over" | "Restart" | "Disconnect"): Promise<void> {
    await this.page.locator(".debug-toolbar").getByRole("button", { name: button }).first().click();
  }

  async ended(): Promise<void> {
    await this.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  }
}
