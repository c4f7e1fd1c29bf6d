import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { explanationPath } from "../solver/trace/explanations";
import { diagnosticCodes, type DiagnosticCode } from "../solver/trace/finding";
import { root } from "./root";

const docsFolder = "../../docs";

const isCode = (name: string): name is DiagnosticCode => diagnosticCodes.some((code) => code === name);

/** A link of docs/diagnostics.md, as a page in dist/explanations/ has to spell it. */
function relink(target: string): string {
  if (/^[a-z]+:/.test(target)) return target;
  if (!target.startsWith("#")) return posix.join(docsFolder, target);
  const section = target.slice(1);
  return isCode(section) ? posix.basename(explanationPath(section)) : relink(`diagnostics.md${target}`);
}

function pageOf(section: string): string {
  const text = `# ${section.trim()}\n\n---\n\n[All diagnostics](diagnostics.md)\n`;
  // Code comes first in the pattern and stays as it is, since `rules[i](x)` is no link.
  return text.replace(/```[^]*?```|`[^`]*`|\]\(([^)\s]+)\)/g, (whole, target?: string) =>
    target === undefined ? whole : `](${relink(target)})`,
  );
}

/**
 * A page for each diagnostic, by its path in dist/. VS Code's preview scrolls to a heading before its page
 * has settled, and may miss it. A page of its own needs no scrolling.
 */
export function explanationPages(): Map<string, string> {
  const manual = readFileSync(join(root, "docs", "diagnostics.md"), "utf8");
  const pages = new Map<string, string>();
  for (const section of manual.split(/^## /m)) {
    const [heading] = section.split(/\r?\n/, 1);
    if (isCode(heading)) pages.set(explanationPath(heading), pageOf(section));
  }
  return pages;
}
