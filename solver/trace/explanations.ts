import type { DiagnosticCode } from "./finding";

/**
 * Where a diagnostic's own page of the manual lies, inside dist/. The manifest has VS Code open files with
 * this ending as rendered Markdown, so that a plain link to one shows it.
 */
export const explanationPath = (code: DiagnosticCode): string => `explanations/${code}.downhill.md`;
