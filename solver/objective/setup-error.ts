import type { Finding, SourceSpan } from "../trace/finding";

/** The run cannot start. The message is for the user, and names the cause. */
export class SetupError extends Error {
  constructor(
    message: string,
    readonly span?: SourceSpan,
    /** More for the finding at `span`. */
    readonly details: Partial<Pick<Finding, "code" | "fixes" | "related">> = {},
  ) {
    super(message);
  }
}

/** The start is missing or unusable, so asking for another one would help. */
export class StartError extends SetupError {
  constructor(
    message: string,
    span?: SourceSpan,
    details?: SetupError["details"],
    /** A start that would fit the parameters that are variables. */
    readonly suggestion?: string,
  ) {
    super(message, span, details);
  }
}
