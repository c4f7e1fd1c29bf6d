import { isAbsolute, relative } from "node:path";
import type { Finding, SourceSpan } from "../trace/finding";

/** Relative to the working directory when the file lies under it. */
export function displayPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short === "" || short.startsWith("..") || isAbsolute(short) ? path : short;
}

export function withDisplayPaths(findings: Finding[]): Finding[] {
  const shorten = <T extends SourceSpan>(span: T): T => ({ ...span, file: displayPath(span.file) });
  return findings.map((finding) => ({ ...shorten(finding), related: finding.related?.map(shorten) }));
}

const place = ({ file, line, column }: SourceSpan): string => `${displayPath(file)}:${line}:${column}`;

const frameWidth = 120;

function codeFrame(span: SourceSpan, source: string): string[] {
  const lines = source.split(/\r\n|[\n\r]/);
  const text = lines[span.line - 1];
  if (text === undefined) return [];
  const from = span.column > frameWidth - 20 ? span.column - 40 : 0;
  const show = (line: string, to = from + frameWidth): string => line.slice(from, to).replaceAll("\t", "  ");
  const gutter = (label: number | string): string =>
    `  ${String(label).padStart(String(span.line + 1).length)} | `;
  const numbered = (line: number): string[] =>
    lines[line - 1]?.trim() ? [gutter(line) + show(lines[line - 1])] : [];
  const end = Math.min(span.endLine === span.line ? span.endColumn - 1 : text.length, from + frameWidth);
  const indent = show(text, span.column - 1).length;
  const marker = " ".repeat(indent) + "^".repeat(Math.max(1, show(text, end).length - indent));
  return [
    ...numbered(span.line - 1),
    gutter(span.line) + show(text),
    gutter("") + marker,
    ...numbered(span.line + 1),
  ];
}

export function formatFinding(finding: Finding, sources: Readonly<Record<string, string>>): string {
  const { severity, code, message, related = [], fixes = [] } = finding;
  const describeTags = (tags: Record<string, string | null>): string =>
    Object.entries(tags)
      .map(([name, value]) =>
        value === null ? `remove @${name}` : `@${name} ${value.length > 200 ? "…" : value}`.trimEnd(),
      )
      .join(", ");
  return [
    `${place(finding)}: ${severity} ${code}: ${message}`,
    ...(finding.file in sources ? codeFrame(finding, sources[finding.file]) : []),
    ...related.map((other) => `  ${place(other)}: ${other.message}`),
    ...fixes.map(
      ({ title, tags }) =>
        `  Fix: ${title}${title.endsWith(describeTags(tags)) ? "" : ` (${describeTags(tags)})`}`,
    ),
  ].join("\n");
}
