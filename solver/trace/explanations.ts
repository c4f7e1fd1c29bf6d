import type { DiagnosticCode } from "./finding";

/** The entries of docs/glossary.md, by their anchors. */
export const glossaryTerms = [
  "objective",
  "local-minimum",
  "converged",
  "gradient",
  "curvature",
  "method",
  "iteration",
  "evaluation",
  "trial",
  "line-search",
  "wolfe-conditions",
  "trust-region",
  "conjugate-gradients",
  "descent-ratio",
  "restart",
  "kink",
  "saddle",
  "constraint",
  "residual",
  "standard-error",
  "correlation",
  "degrees-of-freedom",
  "reduced-chi-square",
  "profile-interval",
] as const;

export type GlossaryTerm = (typeof glossaryTerms)[number];

/**
 * Where a diagnostic's own page of the manual lies, inside dist/. The manifest has VS Code open files with
 * this ending as rendered Markdown, so that a plain link to one shows it.
 */
export const explanationPath = (code: DiagnosticCode): string => `explanations/${code}.downhill.md`;

export const definitionPath = (term: GlossaryTerm): string => `explanations/term-${term}.downhill.md`;
