import { formatNumber } from "../trace/format";
import { stringify } from "../trace/json";
import type { IterationRecord } from "../trace/records";

/** Control characters in users' text must not drive the terminal. */
function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Results go to stdout. Progress, errors and what the user's code prints go to stderr. */
export class Terminal {
  private progressAt?: number;
  private showsProgress = false;

  constructor(readonly json: boolean) {}

  /** Prints the value for `--json`, and otherwise the paragraphs. */
  result(value: unknown, paragraphs: () => string[]): void {
    this.clearProgress();
    process.stdout.write(`${this.json ? stringify(value) : printable(paragraphs().join("\n\n"))}\n`);
  }

  /** A run that could not start. */
  refusal(message: string, diagnostics: unknown[], paragraphs = [`downhill: ${message}`]): void {
    this.error(paragraphs.join("\n\n"));
    if (this.json) this.result({ status: "failed", error: message, message, diagnostics }, () => []);
  }

  error(message: string): void {
    this.clearProgress();
    process.stderr.write(`${printable(message)}\n`);
  }

  userOutput(text: string): void {
    this.clearProgress();
    process.stderr.write(text);
  }

  progress({ k, f, gradientNorm }: IterationRecord, ofSearch?: string): void {
    // A short run shows no progress, however long its file took to load.
    this.progressAt ??= performance.now() + 1000;
    if (performance.now() < this.progressAt) return;
    const { isTTY } = process.stderr;
    this.progressAt = performance.now() + (isTTY ? 100 : 2000);
    const slope = Number.isNaN(gradientNorm) ? "" : `, gradient ${formatNumber(gradientNorm, 3)}`;
    const line = `iteration ${k}: ${ofSearch ?? `f = ${formatNumber(f, 10)}${slope}`}`;
    process.stderr.write(isTTY ? `\r\x1b[K${line}` : `${line}\n`);
    this.showsProgress = isTTY;
  }

  private clearProgress(): void {
    if (this.showsProgress) process.stderr.write("\r\x1b[K");
    this.showsProgress = false;
  }
}
