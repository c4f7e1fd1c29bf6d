import type { SourceSpan } from "../trace/finding";

/** The run cannot start. The message is for the user, and names the cause. */
export class SetupError extends Error {
  constructor(
    message: string,
    readonly span?: SourceSpan,
  ) {
    super(message);
  }
}

/** The start is missing or unusable, so asking for another one would help. */
export class StartError extends SetupError {}
