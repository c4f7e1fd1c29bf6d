/** What is found while the function is looked for, before there is anything to evaluate. */
export const loadingCodes = ["ignored-tag", "skipped-statement", "not-reached"] as const;

export const diagnosticCodes = [
  "not-descent",
  "line-search-failed",
  "gradient-mismatch",
  "not-finite",
  "unbounded",
  "kink",
  "flat",
  "nondeterministic",
  "rounding-limit",
  "bad-scaling",
  "saddle",
  "unused-variable",
  "mutates-input",
  "threw",
  "not-a-number",
  "timeout",
  "no-automatic-gradient",
  "limit",
  "unconfirmed",
  "infeasible",
  "wall",
  "start-moved",
  "not-unique",
  ...loadingCodes,
] as const;

export type DiagnosticCode = (typeof diagnosticCodes)[number];
export type Severity = "error" | "warning" | "info";

/** A stretch of the user's original source. Lines and columns count from 1, and the end is exclusive. */
export interface SourceSpan {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export function spanOnly({ file, line, column, endLine, endColumn }: SourceSpan): SourceSpan {
  return { file, line, column, endLine, endColumn };
}

/** A mechanical fix, made by changing tags on the objective. A null value removes the tag. */
export interface Fix {
  title: string;
  tags: Record<string, string | null>;
}

/** One diagnostic: a cause, where it stands in the user's code. */
export interface Finding extends SourceSpan {
  code: DiagnosticCode;
  severity: Severity;
  message: string;
  /** Other places that matter, such as the objective that led here. */
  related?: (SourceSpan & { message: string })[];
  fixes?: Fix[];
  /** The iteration at which it showed. */
  iteration?: number;
  /** The flat point whose evaluation shows it, for the debugger. */
  x?: number[];
}
