import axe from "axe-core";
import type { Locator } from "playwright-core";
import type { Editor } from "../support/editor";

/** Rosenbrock's function on line 2, with further tags. */
export const valley = (tags = "") => `/** @start [-1.2, 1] ${tags} */
export function valley([x, y]: number[]): number {
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}
`;

/** The same, with a gradient whose second component, on line 6, has the wrong sign. */
export const wrongGradient = `${valley()}export function valleyGradient([x, y]: number[]): number[] {
  return [-400 * x * (y - x * x) - 2 * (1 - x), -200 * (y - x * x)];
}
`;

/** Downhill's panel, in the user's terms. */
export class Panel {
  constructor(private readonly editor: Editor) {}

  /** Writes a file and minimizes the function on its second line. */
  static async after(editor: Editor, name: string, source: string) {
    editor.write(name, source);
    const status = await editor.minimize(name, 2);
    return Object.assign(new Panel(editor), { status });
  }

  find(selector: string) {
    return this.editor.panel.locator(selector);
  }

  part(testId: string) {
    return this.editor.panel.getByTestId(testId);
  }

  button(name: string | RegExp) {
    return this.editor.panel.getByRole("button", { name, exact: true });
  }

  field(name: string) {
    return this.editor.panel.getByLabel(name, { exact: true });
  }

  table(name: string) {
    return this.find(`table[aria-label="${name}"]`);
  }

  async open(tab: string) {
    await this.editor.panel.getByRole("tab", { name: tab }).click();
  }

  async goToIteration(k: number) {
    await this.field("Iteration").fill(String(k));
    await this.field("Iteration").press("Enter");
  }

  /** Waits until the curve or the landscape in view has been sampled. */
  async sampled() {
    await this.find('[data-sampling="done"]').waitFor();
  }

  /** Does something that starts a run, and gives the status in which that run ends. */
  async rerun(action: () => Promise<void>) {
    const shownRun = () => this.find("main").getAttribute("data-run");
    const before = await shownRun();
    await action();
    await this.find(`main[data-run]:not([data-run="${before}"])`).waitFor();
    return this.editor.status();
  }

  /** What axe-core finds serious or critical on the page as it stands. */
  async violations(): Promise<string[]> {
    const frame = (await (await this.find("body").elementHandle())!.ownerFrame())!;
    if (await frame.evaluate("typeof axe === 'undefined'")) await frame.evaluate(axe.source);
    const { violations } = await frame.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
      );
  }
}

/** The rows of a table that exist in the page, each by column title. */
export async function rowsOf(table: Locator, rows = "tbody tr[id]"): Promise<Record<string, string>[]> {
  await table.locator("tbody tr[id]").first().waitFor();
  const titles = await table.locator("thead th").allTextContents();
  const cells = await table
    .locator(rows)
    .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  return cells.map((row) => Object.fromEntries(row.map((text, i) => [titles[i], text])));
}

export const selectedRow = async (table: Locator) => (await rowsOf(table, 'tr[aria-selected="true"]'))[0];
