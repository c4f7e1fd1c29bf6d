import { parseExpressionAt, tokenizer, tokTypes } from "acorn";
import type { SourceSpan } from "../trace/finding";
import { awaits } from "./definition";
import { describeValue } from "./describe-value";
import type { Scope } from "./program";
import { SetupError, StartError } from "./setup-error";
import { compileStart, compileTag } from "./start-text";

/** The tokenizer calls these names, but no module can have imported them. */
const reservedWords = /^(await|enum|implements|interface|let|package|private|protected|public|static|yield)$/;

export function identifiersIn(code: string): string[] {
  const tokens = [...tokenizer(code, { ecmaVersion: "latest" })].filter(({ type }) => type === tokTypes.name);
  const names = tokens.map(({ start, end }) => code.slice(start, end));
  return [...new Set(names)].filter((name) => !reservedWords.test(name));
}

/** The value of a tag or a flag that is code. */
export class TagExpression {
  readonly code: string;

  /** `span` is the tag's, and absent for a flag. `advise` may add a sentence on what was thrown. */
  constructor(
    readonly name: "start" | "via" | "given" | "data" | "lower" | "upper",
    readonly text: string,
    readonly span: SourceSpan | undefined,
    private readonly advise: (error: unknown) => string = () => "",
  ) {
    this.code = name === "start" ? compileStart(text, span) : compileTag(name, text, span);
  }

  /** To begin a sentence. */
  get label(): string {
    const text = this.text.replace(/\s+/g, " ");
    const short = text.length > 80 ? `${text.slice(0, 79)}…` : text;
    return this.name === "start" ? `The start "${short}"` : `\`@${this.name} ${short}\``;
  }

  async evaluateAsync(scope: Scope): Promise<unknown> {
    try {
      return await scope(`(async () => (${this.code}))()`);
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** For a program that is held, and whose event loop therefore stands still. */
  evaluate(scope: Scope): unknown {
    const options = {
      ecmaVersion: "latest",
      allowAwaitOutsideFunction: true,
      checkPrivateFields: false,
    } as const;
    try {
      const value =
        this.code.includes("await") && awaits(parseExpressionAt(this.code, 0, options))
          ? Promise.resolve()
          : scope(`(${this.code})`);
      if (!(value instanceof Promise)) return value;
      throw new Error(
        "it has to wait, but the program is held at its call of the function. Await the value in the file",
      );
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(error: unknown): SetupError {
    const cause = (error instanceof Error ? error.message : describeValue(error)).replace(/\.$/, "");
    const verb = this.name === "via" ? "threw" : "could not be evaluated";
    const message = `${this.label} ${verb}: ${cause}.${this.advise(error)}`;
    const failure = new (this.name === "start" ? StartError : SetupError)(message, this.span);
    return Object.assign(failure, { cause: error });
  }
}
