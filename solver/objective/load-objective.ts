import { basename, resolve } from "node:path";
import type { SourceSpan } from "../trace/finding";
import { assemble, missingStart, type Parts } from "./assemble";
import { chooseByLine, chooseObjective } from "./choose";
import { computedSignature } from "./computed-signature";
import { isFunctionNode } from "./definition";
import { identifiersIn } from "./expression";
import { findObjectives, mayBeCalled, type ObjectiveDeclaration } from "./find";
import { heldFrame } from "./generated-code";
import { isReference, LiveFunctions } from "./live-functions";
import { Loader, type LoaderOptions } from "./modules/loader";
import { defaultBinding } from "./modules/module-syntax";
import type { Objective, UserFunction } from "./objective";
import { stateProblem, type ProblemOverrides, type StatedProblem } from "./problem";
import type { Scope } from "./program";
import { Pursuit, sharedHost, type Host } from "./reach/pursuit";
import { Trap, type Caught, type Made } from "./reach/trap";
import { TrapSetter } from "./reach/trap-setter";
import { takeUncalled } from "./reach/uncalled";
import { SetupError, StartError } from "./setup-error";
import type { SourceText } from "./source-text";
import { isScript } from "./syntax";

export interface LoadRequest extends LoaderOptions, ProblemOverrides {
  file: string;
  function?: string;
  /** Chooses the function by its place, where `function` does not. It counts from 1. */
  line?: number;
  /** Used when there is no `@start` tag. */
  defaultStart?: string;
}

/** The objective as the running program holds it, with the scope that its tags see. */
type Found = Pick<Parts, "fn" | "signature" | "call" | "reached"> & { scope: Scope };

const valueTags = ["given", "data", "start"] as const;

/** The program may go on to change what it passed. */
function copyOf(value: unknown): unknown {
  try {
    const copy = structuredClone(value);
    return Object(copy) === copy ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value)) : copy;
  } catch {
    return value;
  }
}

/** An objective in three steps: found on construction, then compiled, then run. Only `load` runs user code. */
export class ObjectiveFile {
  readonly loader: Loader;
  readonly declaration: ObjectiveDeclaration;
  private readonly source: SourceText;
  private readonly all: ObjectiveDeclaration[];
  private readonly trap = new Trap();
  private readonly live: LiveFunctions;
  private stated?: StatedProblem;
  private setter?: TrapSetter;

  constructor(private readonly request: LoadRequest) {
    this.loader = new Loader(request);
    this.live = new LiveFunctions(this.loader, this.trap);
    this.source = this.loader.read(resolve(request.file), true);
    const { path, text } = this.source;
    this.all = findObjectives(path, text, request.function);
    try {
      this.declaration =
        request.line === undefined
          ? chooseObjective(
              path,
              this.all,
              request.function,
              (request.start ?? request.defaultStart) !== undefined,
            )
          : chooseByLine(path, text, this.all, request.line);
    } catch (error) {
      if (!isScript(path)) throw new SetupError(`${basename(path)} is not a TypeScript or JavaScript file.`);
      // A syntax error can hide the function, and is then the better message.
      this.loader.checkSyntax(this.source);
      throw error;
    }
  }

  get problem(): StatedProblem {
    return (this.stated ??= stateProblem(this.declaration, this.request, this.request.defaultStart));
  }

  compile(): this {
    const { declaration, problem } = this;
    const { start, via, given, data, gradient } = problem;
    const hasCaller = via !== undefined || mayBeCalled(declaration);
    if (!start && !hasCaller && !given && !data && !gradient.isNamed) {
      this.loader.checkSyntax(this.source);
      throw missingStart(declaration);
    }
    // A top-level function that can learn nothing from a call is left as it is.
    const isComplete = start && declaration.fn && !declaration.signature.spread;
    this.loader.trap = this.setter = new TrapSetter(this.trap, declaration, {
      catches: declaration.isNested || via !== undefined || (hasCaller && !isComplete),
      notesScopes: !declaration.fn && this.request.instrumenter?.readsScopes === true,
    });
    const codes = [
      start?.code,
      via?.code,
      given?.code,
      data?.code,
      isReference(gradient.name) && gradient.name,
    ];
    this.loader.linkEntry(this.source, identifiersIn(codes.filter(Boolean).join(", ")));
    return this;
  }

  /** Runs the user's program as far as the objective, and throws what that throws. */
  load(host: Host = sharedHost): Promise<Objective> {
    const pursuit = new Pursuit(this.loader, this.trap, this.problem.via, host);
    return this.declaration.isNested ? this.loadNested(pursuit, host) : this.loadTopLevel(pursuit);
  }

  private async loadTopLevel(pursuit: Pursuit): Promise<Objective> {
    const { declaration, problem, trap } = this;
    const { name, span, reference = defaultBinding } = declaration;
    let first: Pick<Found, "call" | "reached"> | undefined;
    const arrival = new Promise<void>((arrived) => {
      trap.onCall = (caught) => {
        first = this.callOf(caught, copyOf);
        trap.close();
        arrived();
      };
    });
    await pursuit.run(false);
    const attempt = (): Promise<Objective> => {
      const fn = this.live.topLevel(name, reference, span);
      if (!fn) throw new SetupError(`${name} is not a function once the file has run.`, span);
      const signature = declaration.fn ? declaration.signature : computedSignature(fn, fn.isAlias);
      const call = first ?? (trap.aside.caught && this.callOf(trap.aside.caught, copyOf));
      return this.assembleAsync({
        fn,
        signature,
        ...call,
        scope: (code) => this.loader.entry.evaluate(code),
      });
    };
    // Calls that the tags make themselves supply nothing.
    const withoutCalls = async (): Promise<Objective> => {
      const { onCall } = trap;
      trap.onCall = undefined;
      return Promise.resolve()
        .then(attempt)
        .finally(() => (trap.onCall = onCall));
    };
    try {
      if (problem.via && !first) await pursuit.linger(arrival);
      if (problem.via && !first) this.noteStrayVia(pursuit);
      return await withoutCalls();
    } catch (error) {
      // The call that supplies what is lacking may come after an await or a timer.
      if (!(error instanceof StartError) || first || !this.setter?.code) throw error;
      await pursuit.linger(arrival);
      if (!first) throw error;
      return await attempt();
    } finally {
      trap.close();
    }
  }

  private noteStrayVia({ ending }: Pursuit): void {
    const { via } = this.problem;
    const { name, span } = this.declaration;
    const place = via?.span ?? span;
    const message = `${via?.label} never arrives at ${name}.`;
    if (ending === "via-stuck")
      throw new SetupError(`${message} It awaits a promise that never settles.`, place, {
        code: "not-reached",
      });
    this.warn(place, `${message} It has run, but it supplies no start and no data.`);
  }

  private loadNested(pursuit: Pursuit, host: Host): Promise<Objective> {
    const { declaration, trap, loader } = this;
    return new Promise((resolve, reject) => {
      let isCaught = false;
      const { [heldFrame]: hold } = {
        [heldFrame]: (caught: Caught): void => {
          isCaught = true;
          trap.close();
          const build = (): Objective => this.assembleNow({ ...this.found(caught), ...this.callOf(caught) });
          host.hold?.(build);
          resolve(new Promise((built) => built(build())));
        },
      };
      trap.onCall = hold;
      const takeWhatWasMade = async (): Promise<void> => {
        await pursuit.run(true);
        if (!isCaught && !trap.originOf(pursuit.viaResult)) await pursuit.linger(new Promise(() => {}));
        if (isCaught) return;
        trap.close();
        const [code, hasSkipped] = [this.setter?.code, loader.skipper.skipped.length > 0];
        const made = takeUncalled({ declaration, via: this.problem.via, trap, pursuit, code, hasSkipped });
        const { name, span } = declaration;
        if (made.count > 1)
          this.warn(
            span,
            `The program has ${made.count} of ${name} and calls none, so this is the first. Choose another with @via.`,
          );
        if (pursuit.ending === "still-busy")
          this.warn(
            span,
            `The program had not called ${name}, and was still waiting for a timer or a connection. It was taken as it stood then.`,
          );
        resolve(this.assembleAsync({ ...this.found(made), reached: "creation, since nothing calls it" }));
      };
      takeWhatWasMade().catch(reject);
    });
  }

  private warn(span: SourceSpan, message: string): void {
    this.request.onWarning?.({ ...span, code: "not-reached", severity: "warning", message });
  }

  private found({ call, scope: around, receiver }: Made & { receiver: unknown }): Found {
    const { name, span, signature } = this.declaration;
    const code = this.setter?.code;
    const node = code && isFunctionNode(code) ? code : undefined;
    const fn: UserFunction = node
      ? { name, span, module: this.loader.entry, node, call, receiver, scope: around }
      : { ...this.live.describe(name, call, span), receiver };
    const hasOwnThis = node !== undefined && node.type !== "ArrowFunctionExpression";
    const scope: Scope = hasOwnThis
      ? (expression) => (around(`(function () { return ${expression}; })`) as () => unknown).call(receiver)
      : around;
    return { fn, scope, signature: node ? signature : computedSignature(fn, false) };
  }

  private callOf({ args, stack }: Caught, copy = (value: unknown) => value): Pick<Found, "call" | "reached"> {
    const { fn, signature } = this.declaration;
    // What a caller such as `map` passes beyond the parameters is neither start nor data.
    const takesAll = !fn || signature.hasRest || /\barguments\b/.test(fn.getText());
    const taken = takesAll ? args : args.slice(0, signature.parameters.length);
    const used = taken.slice(0, taken.findLastIndex((value) => value !== undefined) + 1);
    const [from] = this.loader.framesOf(stack);
    const reached = `first call${from ? `, at ${basename(from.file)}:${from.line}` : ""}`;
    return { call: { args: used, copies: used.map(copy) }, reached };
  }

  private assembleNow(found: Found): Objective {
    const values = valueTags.map((name) => [name, this.problem[name]?.evaluate(found.scope)]);
    return this.assemble(found, Object.fromEntries(values));
  }

  private async assembleAsync(found: Found): Promise<Objective> {
    const values: Parts["values"] = {};
    for (const name of valueTags) values[name] = await this.problem[name]?.evaluateAsync(found.scope);
    return this.assemble(found, values);
  }

  private assemble({ scope, ...found }: Found, values: Parts["values"]): Objective {
    const { declaration, problem, loader, all } = this;
    const { fn } = found;
    if (fn.node) loader.skipper.checkUse(fn.module, fn.node);
    const findGradient = (): UserFunction | undefined =>
      this.live.gradientOf(fn, scope, problem.gradient, declaration, all);
    return assemble({ ...found, program: loader, declaration, problem, values, findGradient });
  }
}

export async function loadObjective(request: LoadRequest): Promise<Objective> {
  return new ObjectiveFile(request).compile().load();
}
