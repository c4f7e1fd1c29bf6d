import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { definitionPath, explanationPath, glossaryTerms } from "../solver/trace/explanations";
import { diagnosticCodes } from "../solver/trace/finding";
import { root } from "./root";

const docsFolder = "../../docs";

/** A page of the manual whose sections also ship one by one. */
interface Source {
  file: string;
  /** The text of the link back to it. */
  whole: string;
  /** Each section's path in dist/, by its anchor. */
  paths: Map<string, string>;
}

const sources: Source[] = [
  {
    file: "diagnostics.md",
    whole: "All diagnostics",
    paths: new Map(diagnosticCodes.map((code) => [code, explanationPath(code)])),
  },
  {
    file: "glossary.md",
    whole: "The whole glossary",
    paths: new Map(glossaryTerms.map((term) => [term, definitionPath(term)])),
  },
];

/** A link of the source, as a page in dist/explanations/ has to spell it. */
function relink(target: string, source: Source): string {
  if (/^[a-z]+:/.test(target)) return target;
  if (!target.startsWith("#")) return posix.join(docsFolder, target);
  const path = source.paths.get(target.slice(1));
  return path ? posix.basename(path) : relink(source.file + target, source);
}

function pageOf(section: string, source: Source): string {
  const text = `# ${section.trim()}\n\n---\n\n[${source.whole}](${source.file})\n`;
  // Code comes first in the pattern and stays as it is, since `rules[i](x)` is no link.
  return text.replace(/```[^]*?```|`[^`]*`|\]\(([^)\s]+)\)/g, (whole, target?: string) =>
    target === undefined ? whole : `](${relink(target, source)})`,
  );
}

/**
 * A page for each diagnostic and each term, by its path in dist/. VS Code's preview scrolls to a heading before its
 * page has settled, and may miss it. A page of its own needs no scrolling.
 */
export function explanationPages(): Map<string, string> {
  const pages = new Map<string, string>();
  for (const source of sources) {
    for (const section of readFileSync(join(root, "docs", source.file), "utf8").split(/^## /m)) {
      const [heading] = section.split(/\r?\n/, 1);
      const path = source.paths.get(heading.toLowerCase().replaceAll(" ", "-"));
      if (path) pages.set(path, pageOf(section, source));
    }
  }
  return pages;
}
