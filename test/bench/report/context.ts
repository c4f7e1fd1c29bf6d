import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { profileSvg, type Costs } from "./profile";
import { markdownTable, type Cell } from "./table";

/** What a suite's `run` is given. All that it reports is printed, and kept in <suite>.md as it comes. */
export class BenchContext {
  private readonly page: string;

  constructor(
    suite: string,
    private readonly folder: string,
    /** The folder of NIST's regression files, when `--nist` names one. */
    readonly nist?: string,
  ) {
    mkdirSync(folder, { recursive: true });
    this.page = join(folder, `${suite}.md`);
    writeFileSync(this.page, "");
    this.text(`# ${suite}`);
    this.text(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}.`);
  }

  heading(title: string): void {
    this.text(`## ${title}`);
  }

  /** A paragraph of Markdown. */
  text(markdown: string): void {
    console.log(`${markdown}\n`);
    appendFileSync(this.page, `${markdown}\n\n`);
  }

  table(header: string[], rows: Cell[][]): void {
    this.text(markdownTable(header, rows));
  }

  /** Writes a Dolan–Moré profile to <name>.svg. */
  profile(name: string, title: string, costs: Costs): void {
    writeFileSync(join(this.folder, `${name}.svg`), profileSvg(title, costs));
    this.text(`![${title}](${name}.svg)`);
  }
}
