import ts from "typescript";
import type { SourceSpan } from "../trace/finding";
import { isSwitchTag } from "../trace/problem-tags";
import type { SourceText } from "./source-text";

export interface Tag {
  /** Without the `@`. */
  name: string;
  value: string;
  /** From the `@` to the end of the value, also as offsets. */
  span: SourceSpan;
  start: number;
  end: number;
}

/** The comments that belong to a statement: its last doc comment, and any others with no blank line below. */
export function commentsOf(text: string, statement: ts.Node): ts.CommentRange[] {
  // The compiler gives a comment on the previous statement's line to that statement.
  const sameLine = statement.pos === 0 ? [] : (ts.getTrailingCommentRanges(text, statement.pos) ?? []);
  const comments = [
    ...sameLine.filter(({ pos }) => text.startsWith("/**", pos)),
    ...(ts.getLeadingCommentRanges(text, statement.pos) ?? []),
  ];
  let first = comments.length;
  let below = statement.getStart();
  while (first > 0 && !/\n\s*\n/.test(text.slice(comments[first - 1].end, below)))
    below = comments[--first].pos;
  const doc = comments.findLastIndex((comment) => text.startsWith("/**", comment.pos));
  return comments.filter((_, i) => i >= first || i === doc);
}

/** The comments' text with their markers and all between them blanked, so that offsets stay the same. */
function blankMarkers(text: string, comments: ts.CommentRange[]): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, " ");
  return comments
    .map((comment, i) => {
      const gap = text.slice(comments[i - 1]?.end ?? comment.pos, comment.pos);
      const markers =
        comment.kind === ts.SyntaxKind.SingleLineCommentTrivia
          ? /^\/+/g
          : /^\/\*+|\*+\/$|(?<=[\r\n])[ \t]*\*+\/?/g;
      return blank(gap) + text.slice(comment.pos, comment.end).replace(markers, blank);
    })
    .join("");
}

/** A value runs to the next tag or the end of its line, and on while a bracket or an operator is open. */
function endOfValue(text: string, from: number): number {
  const token = /"[^"\r\n]*"|'[^'\r\n]*'|\/\/[^\r\n]*|[[\](){}]|\s@(?=\p{L})|[\r\n]/gu;
  token.lastIndex = from;
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found.endsWith("@") && found.length === 2) return match.index;
    if ("[({".includes(found)) depth++;
    else if ("])}".includes(found)) depth--;
    else if (depth <= 0 && "\r\n".includes(found)) {
      const continues =
        /(^|,|\s[+*/]|=>|\s[<>=]=|&&)\s*$/.test(text.slice(from, match.index)) ||
        /^\s*\.\p{L}/u.test(text.slice(match.index));
      if (!continues) return match.index;
    }
  }
  return text.length;
}

/** Every `@name value` in the comments, in order. */
export function readTags(source: SourceText, comments: ts.CommentRange[]): Tag[] {
  if (comments.length === 0) return [];
  const base = comments[0].pos;
  const text = blankMarkers(source.text, comments);
  const tags: Tag[] = [];
  const tagName = /(?<=^|\s)(?:@(\p{L}[\p{L}\d-]*)(?:[ \t]*[:=])?|\/\/.*)/gu;
  for (let match = tagName.exec(text); match; match = tagName.exec(text)) {
    // Within a comment, `//` sets aside the rest of its line.
    if (match[0].startsWith("//")) continue;
    const valueStart = tagName.lastIndex;
    const written = text.slice(valueStart, endOfValue(text, valueStart));
    // The lines below a switch are prose, and no value of its own.
    const value = (isSwitchTag(match[1]) ? written.replace(/[\r\n][^]*/, "") : written)
      .trimEnd()
      .replace(/\s+\/\/.*$/, "");
    tagName.lastIndex = valueStart + value.length;
    const [start, end] = [base + match.index, base + tagName.lastIndex];
    tags.push({ name: match[1], value: value.trim(), span: source.span(start, end), start, end });
  }
  return tags;
}

/** Tags may be written in camelCase or like flags: `@lineSearch` is `@line-search`. */
export function isSameTag(a: string, b: string): boolean {
  const plain = (name: string): string => name.replaceAll("-", "").toLowerCase();
  return plain(a) === plain(b);
}

export function tagsNamed(tags: readonly Tag[], name: string): Tag[] {
  return tags.filter((tag) => isSameTag(tag.name, name));
}

export function tagNamed(tags: readonly Tag[], name: string): Tag | undefined {
  return tags.findLast((tag) => isSameTag(tag.name, name));
}
