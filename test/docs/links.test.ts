import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/root";
import { glossaryTerms } from "../../solver/trace/explanations";
import { pages, textOf } from "./examples";

const proseOf = (page: string) => textOf(page).replace(/^```.*?^```/gms, "");

/** As GitHub and VS Code make them from the headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("each link and picture of %s leads somewhere", (page) => {
  const links = proseOf(page)
    .replace(/`[^`]*`/g, "")
    .matchAll(/(?:\]\(|src=")(?!https:)([^)"#]*)(?:#([^)]*))?/g);
  const broken = [...links].filter(([, path, anchor]) => {
    const target = path ? posix.join(posix.dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the glossary has the entries that the panel can open", () => {
  expect(anchorsOf("docs/glossary.md").slice(1)).toEqual(glossaryTerms);
});
