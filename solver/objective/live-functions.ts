import { didYouMean } from "../core/terms/nearest";
import type { SourceSpan } from "../trace/finding";
import { gradientSources } from "../trace/records";
import { isIdentifier } from "../trace/shape";
import { definitionOf } from "./definition";
import type { ObjectiveDeclaration } from "./find";
import type { UserFunction } from "./objective";
import type { StatedProblem } from "./problem";
import type { Program, Scope } from "./program";
import type { Callable, Trap } from "./reach/trap";
import { SetupError } from "./setup-error";

export const isReference = (text: string): boolean => text.split(".").every(isIdentifier);

/** The function that a name or a path has in a scope. One that is not declared yet has none. */
function lookUp(scope: Scope, reference: string): Callable | undefined {
  try {
    const value = isReference(reference) ? scope(reference) : undefined;
    return typeof value === "function" ? (value as Callable) : undefined;
  } catch {
    return undefined;
  }
}

/** Finds the user's functions in the running program, and their source. */
export class LiveFunctions {
  constructor(
    private readonly program: Program,
    private readonly trap: Trap,
  ) {}

  describe(name: string, call: Callable, fallbackSpan: SourceSpan): UserFunction {
    const source = this.program.sourceOf?.(call, true);
    return {
      name,
      span: fallbackSpan,
      module: this.program.entry,
      ...source,
      call,
      scope: this.trap.scopeOf(call),
    };
  }

  /** A function of the file's own scope. `isAlias` says that its name leads to its source without a call. */
  topLevel(
    name: string,
    reference: string,
    span: SourceSpan,
  ): (UserFunction & { isAlias: boolean }) | undefined {
    const { entry } = this.program;
    const value = lookUp((code) => entry.evaluate(code), reference);
    if (!value) return undefined;
    const call = this.trap.originOf(value)?.call ?? value;
    const definition = definitionOf(entry, reference);
    if (!definition) return { ...this.describe(name, call, span), isAlias: false };
    const { module, node, nameNode } = definition;
    const receiver = reference.includes(".") ? entry.evaluate(reference.replace(/\.[^.]*$/, "")) : undefined;
    return { name, span: module.spanOf(nameNode), module, node, call, receiver, isAlias: true };
  }

  /** The hand-written gradient. One that no tag names must stand beside the objective. */
  gradientOf(
    objective: UserFunction,
    scope: Scope,
    { name, isNamed, span }: StatedProblem["gradient"],
    declaration: ObjectiveDeclaration,
    all: ObjectiveDeclaration[],
  ): UserFunction | undefined {
    const key = name.replace(/^this\./, "");
    const path = [...declaration.path.slice(0, -1), key].join(".");
    const sibling = all.find(
      (each) => each.isNested && each.outer === declaration.outer && each.path.join(".") === path,
    );
    let gradient: UserFunction | undefined;
    if (declaration.isNested && (isNamed || sibling)) {
      const { receiver } = objective;
      const isMember = sibling ? sibling.reference === undefined : key !== name;
      const call =
        (isMember ? (lookUp(scope, `this.${key}`) ?? lookUp(scope, path)) : undefined) ??
        lookUp(scope, name) ??
        lookUp(scope, `this.${key}`);
      gradient = call && { ...this.describe(key, call, sibling?.span ?? span ?? declaration.span), receiver };
    } else if (!declaration.isNested) {
      gradient =
        this.topLevel(name, name, declaration.span) ??
        this.topLevel(name, `module.exports.${name}`, declaration.span);
    }
    if (gradient || !isNamed) return gradient;
    const parameters = declaration.signature.parameters.slice(1).flatMap((parameter) => parameter.name ?? []);
    const hint = didYouMean(name, [
      ...all.flatMap((each) => each.path.slice(-1)),
      ...parameters,
      ...gradientSources,
    ]);
    throw new SetupError(
      `@gradient names "${name}", which is neither a parameter nor a function in this file.${hint}`,
      span,
    );
  }
}
