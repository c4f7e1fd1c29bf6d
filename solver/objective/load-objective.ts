import { basename, resolve } from "node:path";
import { assemble, missingStart, type Found, type Parts } from "./assemble";
import { chooseByLine, chooseObjective } from "./choose";
import { identifiersIn } from "./expression";
import { findObjectives, mayBeCalled, type ObjectiveDeclaration } from "./find";
import { isReference, LiveFunctions } from "./live-functions";
import { Loader, type LoaderOptions } from "./modules/loader";
import type { Objective, UserFunction } from "./objective";
import { stateProblem, type ProblemOverrides, type StatedProblem } from "./problem";
import { reachNested } from "./reach/nested";
import { Pursuit, sharedHost, type Host } from "./reach/pursuit";
import type { Search } from "./reach/search";
import { reachTopLevel } from "./reach/top-level";
import { Trap } from "./reach/trap";
import { TrapSetter } from "./reach/trap-setter";
import { withRegion } from "./region/assemble";
import { SetupError } from "./setup-error";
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

type BoundValues = Record<"lower" | "upper", unknown[]>;

const valueTags = ["given", "data", "start"] as const;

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
    const { start, via, given, data, gradient, region } = problem;
    const hasCaller = via !== undefined || mayBeCalled(declaration);
    if (!start && !hasCaller && !given && !data && !gradient.isNamed) {
      this.loader.checkSyntax(this.source);
      throw missingStart(declaration);
    }
    // A top-level function that can learn nothing from a call is left as it is.
    const isComplete =
      start && declaration.fn && !declaration.signature.spread && !/\bthis\b/.test(declaration.fn.getText());
    this.loader.trap = this.setter = new TrapSetter(this.trap, declaration, {
      catches: declaration.isNested || via !== undefined || (hasCaller && !isComplete),
      notesScopes: !declaration.fn && this.request.instrumenter?.readsScopes === true,
    });
    const codes = [
      start?.code,
      via?.code,
      given?.code,
      data?.code,
      ...[...region.lower, ...region.upper].map(({ code }) => code),
      ...region.comparisons.flatMap(({ sides }) => sides),
      isReference(gradient.name) && gradient.name,
    ];
    this.loader.linkEntry(this.source, identifiersIn(codes.filter(Boolean).join(", ")));
    return this;
  }

  /** Runs the user's program as far as the objective, and throws what that throws. */
  load(host: Host = sharedHost): Promise<Objective> {
    const { declaration, loader, live, trap } = this;
    const { via } = this.problem;
    const search: Search = {
      ...{ declaration, via, loader, live, trap },
      code: this.setter?.code,
      pursuit: new Pursuit(loader, trap, via, host),
      onWarning: this.request.onWarning,
      assemble: (found) => this.assembleAsync(found),
      assembleNow: (found) => this.assembleNow(found),
    };
    return declaration.isNested ? reachNested(search, host) : reachTopLevel(search);
  }

  private assembleNow(found: Found): Objective {
    const values = valueTags.map((name) => [name, this.problem[name]?.evaluate(found.scope)]);
    const { lower, upper } = this.problem.region;
    const [lows, highs] = [lower, upper].map((tags) => tags.map((tag) => tag.evaluate(found.scope)));
    return this.assemble(found, Object.fromEntries(values), { lower: lows, upper: highs });
  }

  private async assembleAsync(found: Found): Promise<Objective> {
    const values: Parts["values"] = {};
    for (const name of valueTags) values[name] = await this.problem[name]?.evaluateAsync(found.scope);
    const bounds: BoundValues = { lower: [], upper: [] };
    for (const side of ["lower", "upper"] as const)
      for (const tag of this.problem.region[side]) bounds[side].push(await tag.evaluateAsync(found.scope));
    return this.assemble(found, values, bounds);
  }

  private assemble({ scope, ...found }: Found, values: Parts["values"], bounds: BoundValues): Objective {
    const { declaration, problem, loader, all } = this;
    const { fn } = found;
    if (fn.node) loader.skipper.checkUse(fn.module, fn.node);
    const findGradient = (): UserFunction | undefined =>
      this.live.gradientOf(fn, scope, problem.gradient, declaration, all);
    const objective = assemble({ ...found, program: loader, declaration, problem, values, findGradient });
    return withRegion(objective, problem.region, bounds, { scope, instrumenter: this.request.instrumenter });
  }
}

export async function loadObjective(request: LoadRequest): Promise<Objective> {
  return new ObjectiveFile(request).compile().load();
}
