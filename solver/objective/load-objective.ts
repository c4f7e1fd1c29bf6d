import { tokenizer, tokTypes } from "acorn";
import { basename, resolve } from "node:path";
import { didYouMean } from "../core/nearest";
import type { SourceSpan } from "../trace/finding";
import { gradientSources } from "../trace/records";
import { isIdentifier, variableNames, type Shape } from "../trace/shape";
import { argumentBuilder, asNumber, gradientFlattener } from "./arguments";
import { chooseObjective } from "./choose";
import { computedSignature } from "./computed-signature";
import { definitionOf } from "./definition";
import { describeValue } from "./describe-value";
import { findObjectives, gradientNameOf, type ObjectiveDeclaration } from "./find";
import { declarationOfVariable, inferShape } from "./infer-shape";
import { Loader, type LoaderOptions } from "./modules/loader";
import { defaultBinding } from "./modules/module-syntax";
import type { Objective, UserFunction } from "./objective";
import { SetupError, StartError } from "./setup-error";
import { unknownSignature } from "./signature";
import type { SourceText } from "./source-text";
import { compileStart } from "./start-text";
import { isScript, spanOfNode } from "./syntax";
import { tagNamed } from "./tags";

export interface LoadRequest extends LoaderOptions {
  file: string;
  function?: string;
  /** Overrides the `@start` tag. */
  start?: string;
  /** Used when there is no `@start` tag. */
  defaultStart?: string;
}

const isReference = (text: string): boolean => text.split(".").every(isIdentifier);

/** The tokenizer calls these names, but no module can have imported them. */
const reservedWords = /^(await|enum|implements|interface|let|package|private|protected|public|static|yield)$/;

function identifiersIn(code: string): string[] {
  const tokens = [...tokenizer(code, { ecmaVersion: "latest" })].filter(({ type }) => type === tokTypes.name);
  const names = tokens.map(({ start, end }) => code.slice(start, end));
  return [...new Set(names)].filter((name) => !reservedWords.test(name));
}

/** An objective in three steps: found on construction, then compiled, then run. Only `load` runs user code. */
export class ObjectiveFile {
  readonly loader: Loader;
  readonly declaration: ObjectiveDeclaration;
  /** The start as it was written. */
  readonly startText?: string;
  private readonly startSpan?: SourceSpan;
  private readonly source: SourceText;
  private readonly functionNames: string[];
  private startCode = "";

  constructor(request: LoadRequest) {
    this.loader = new Loader(request);
    this.source = this.loader.read(resolve(request.file));
    const all = findObjectives(this.source.path, this.source.text, request.function);
    this.functionNames = all.map(({ name }) => name);
    try {
      this.declaration = chooseObjective(this.source.path, all, request.function);
    } catch (error) {
      if (!isScript(this.source.path)) {
        throw new SetupError(`${basename(this.source.path)} is not a TypeScript or JavaScript file.`);
      }
      // A syntax error can hide the function, and is then the better message.
      this.loader.checkSyntax(this.source);
      throw error;
    }
    const tag = request.start === undefined ? tagNamed(this.declaration.tags, "start") : undefined;
    this.startText = request.start ?? tag?.value ?? request.defaultStart;
    this.startSpan = tag?.span;
  }

  /** The expression that names the objective in the entry module. */
  get reference(): string {
    return this.declaration.reference ?? defaultBinding;
  }

  compile(): this {
    const { name, span, suggestedStart } = this.declaration;
    if (this.startText === undefined) {
      this.loader.checkSyntax(this.source);
      throw new StartError(`${name} has no start point. Put /** @start ${suggestedStart} */ above it.`, span);
    }
    this.startCode = compileStart(this.startText, this.startSpan);
    const gradient = gradientNameOf(this.declaration).name;
    const keep = identifiersIn(`${this.startCode}, ${isReference(gradient) ? gradient : ""}`);
    this.loader.linkEntry(this.source, keep);
    return this;
  }

  /** Runs the file's top-level code, and throws what that throws. */
  async load(): Promise<Objective> {
    await this.loader.run();
    const { name, span, signature: declared } = this.declaration;
    const objective = this.userFunction(name, this.reference, span);
    if (!objective) throw new SetupError(`${name} is not a function once the file has run.`, span);
    const { call } = objective;
    const signature = declared === unknownSignature ? computedSignature(objective) : declared;
    const { shape, start } = inferShape(await this.evaluateStart(), signature, name, this.startSpan);
    const argumentsAt = argumentBuilder(shape);
    let names: string[] = [];
    return {
      ...objective,
      span,
      program: this.loader,
      maximize: false,
      n: start.length,
      shape,
      start,
      startSpan: this.startSpan,
      argumentsAt,
      userGradient: this.userGradient(shape, argumentsAt),
      variableName: (index) => {
        if (index >= names.length) names = variableNames(shape, 2 * index + 64);
        return names[index];
      },
      variableSpan: (index) => {
        const node = declarationOfVariable(shape.root, declared.variables, index);
        return node ? spanOfNode(this.source, node) : span;
      },
      value: (x) => asNumber(call(...argumentsAt(x)), name),
    };
  }

  private async evaluateStart(): Promise<unknown> {
    try {
      return await this.loader.entry.evaluate(`(async () => (${this.startCode}))()`);
    } catch (error) {
      const cause = error instanceof Error ? error.message : describeValue(error);
      throw new StartError(`The start "${this.startText}" could not be evaluated: ${cause}.`, this.startSpan);
    }
  }

  private userFunction(name: string, reference: string, fallbackSpan: SourceSpan): UserFunction | undefined {
    const { entry } = this.loader;
    if (!isReference(reference)) return undefined;
    const [root, ...members] = reference.split(".");
    const value = entry.evaluate(
      `typeof ${root} === "undefined" ? undefined : ${[root, ...members].join("?.")}`,
    );
    if (typeof value !== "function") return undefined;
    const definition = definitionOf(entry, reference);
    const span = definition ? definition.module.spanOf(definition.nameNode) : fallbackSpan;
    return {
      name,
      span,
      module: definition?.module ?? entry,
      node: definition?.node,
      call: value as () => unknown,
    };
  }

  private userGradient(shape: Shape, argumentsAt: Objective["argumentsAt"]): Objective["userGradient"] {
    const { name, tag } = gradientNameOf(this.declaration);
    const { span } = this.declaration;
    const gradient =
      this.userFunction(name, name, span) ?? this.userFunction(name, `module.exports.${name}`, span);
    if (!gradient && tag) {
      const hint = didYouMean(name, [...this.functionNames, ...gradientSources]);
      throw new SetupError(
        `@gradient names "${name}", which is not a function in this file.${hint}`,
        tag.span,
      );
    }
    if (!gradient) return undefined;
    const { call } = gradient;
    const flatten = gradientFlattener(shape, name);
    return { ...gradient, evaluate: (x, into) => flatten(call(...argumentsAt(x)), into) };
  }
}

export async function loadObjective(request: LoadRequest): Promise<Objective> {
  return new ObjectiveFile(request).compile().load();
}
