import { findObjectives, isGradientSource } from "./find";
import { isSameTag, type Tag } from "./tags";

/** Replaces the text between two offsets. */
export interface OffsetEdit {
  start: number;
  end: number;
  text: string;
}

const lineStartOf = (text: string, offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;

/** Takes the tag's whole line when nothing else stands on it. */
function removal(text: string, { start, end }: Tag): OffsetEdit {
  const lineStart = lineStartOf(text, start);
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end));
  if (rest && /^\s*(\*|\/\/)?\s*$/.test(text.slice(lineStart, start))) {
    return { start: lineStart, end: end + rest[0].length, text: "" };
  }
  return { start, end: text[end] === " " ? end + 1 : end, text: "" };
}

/** Adds tags to the doc comment that ends at `commentEnd`, or else in a new one above `statementStart`. */
function addition(text: string, tags: string[], statementStart: number, commentEnd?: number): OffsetEdit {
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const at = commentEnd === undefined ? statementStart : commentEnd - "*/".length;
  const before = text.slice(lineStartOf(text, at), at);
  const startsLine = before.trim() === "";
  let added: string;
  if (commentEnd === undefined) added = `/** ${tags.join(" ")} */${startsLine ? lineBreak + before : " "}`;
  else if (startsLine) added = tags.map((tag) => `* ${tag}${lineBreak}${before}`).join("");
  else added = `${before.endsWith(" ") ? "" : " "}${tags.join(" ")} `;
  return { start: at, end: at, text: added };
}

/** The edits that set tags on a function, or remove those whose value is null. None when it is gone. */
export function editTags(
  path: string,
  text: string,
  functionName: string,
  tags: Record<string, string | null>,
): OffsetEdit[] {
  const declaration = findObjectives(path, text).find(({ name }) => name === functionName);
  if (!declaration) return [];
  const edits: OffsetEdit[] = [];
  const missing: string[] = [];
  for (const [name, value] of Object.entries(tags)) {
    // Another source of the gradient leaves a parameter that is filled in as it was: no variable.
    const stays = (tag: Tag): boolean =>
      name === "gradient" &&
      isGradientSource(value ?? "") &&
      declaration.signature.parameters.some((parameter) => parameter.name === tag.value);
    const present = declaration.tags.filter((tag) => isSameTag(tag.name, name) && !stays(tag));
    if (value !== null) {
      // Each constraint gets a tag of its own.
      for (const one of isSameTag(name, "subjectTo") ? value.split("\n") : [value]) {
        const written = `@${name} ${one.replaceAll("*/", "*\\/")}`.trimEnd();
        const kept = isSameTag(name, "subjectTo") ? present.shift() : present.pop();
        if (kept) edits.push({ start: kept.start, end: kept.end, text: written });
        else missing.push(written);
      }
    }
    edits.push(...present.map((tag) => removal(text, tag)));
  }
  if (missing.length > 0) {
    const doc = declaration.comments.findLast(({ pos }) => text.startsWith("/**", pos));
    edits.push(addition(text, missing, declaration.holder.getStart(), doc?.end));
  }
  return edits.sort((a, b) => a.start - b.start);
}
