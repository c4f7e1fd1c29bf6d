import type { Function as FunctionNode, VariableDeclaration } from "acorn";
import MagicString from "magic-string";
import { nearest } from "../../core/terms/nearest";
import { isIdentifier } from "../../trace/shape";
import { invoke } from "../calling/invoke";
import { identifiersIn } from "../expression";
import { SourceModule } from "../modules/parse-module";
import type { Objective, UserFunction } from "../objective";
import type { StatedRegion } from "../problem";
import type { Instrumenter, LoadedModule, Scope } from "../program";
import { SetupError } from "../setup-error";
import { SourceText } from "../source-text";
import { clearOfBounds, readBounds, type Statement } from "./bounds";
import { compare, type UserConstraint } from "./comparison";
import type { StatedComparison } from "./stated";

/** Where a tag's code runs. */
export interface Surroundings {
  scope: Scope;
  instrumenter?: Instrumenter;
}

const noRewrites = {
  importMeta: "undefined",
  dynamicImport: "import",
  mutableExports: new Set<string>(),
  publish: "",
};

function isDeclared(scope: Scope, name: string): boolean {
  try {
    scope(name);
    return true;
  } catch {
    return false;
  }
}

/** The objective's own parameter list, as JavaScript. */
function parametersOf({ module, node, shape }: Objective): string {
  if (node) return node.params.map(({ start, end }) => module.code.slice(start, end)).join(", ");
  return `${shape.spread ? "..." : ""}${shape.name || "x"}`;
}

/** A result calls `p.mu` just `mu`, so a constraint may too, where nothing else has that name. */
function shortNames(objective: Objective, code: string, scope: Scope): string {
  const { root, name } = objective.shape;
  if (root.kind !== "object" || !isIdentifier(name)) return "";
  const [used, taken] = [code, parametersOf(objective)].map(identifiersIn);
  const keys = root.fields
    .map(([key]) => key)
    .filter((key) => used.includes(key) && !taken.includes(key) && !isDeclared(scope, key));
  return keys.length > 0 && taken.includes(name) ? `const { ${keys.join(", ")} } = ${name};` : "";
}

/** A function of the objective's parameters that returns both sides. It is instrumented like the file's own. */
function sidesFunction(
  objective: Objective,
  { sides }: StatedComparison,
  { scope, instrumenter }: Surroundings,
): Pick<UserFunction, "module" | "node" | "call"> {
  const result = `[${sides.join(", ")}]`;
  const text = `const $sides = (${parametersOf(objective)}) => { ${shortNames(objective, result, scope)} return ${result}; };`;
  const parsed = new SourceModule(new SourceText("subject-to.js", text), false, () => ({}));
  const module: LoadedModule = Object.assign(parsed, { evaluate: scope, dependencies: new Map() });
  const edits = new MagicString(module.code);
  instrumenter?.instrument(module, edits, noRewrites);
  const make = scope(`(${instrumenter?.runtimeName ?? ""}) => { ${edits.toString()}\nreturn $sides; }`);
  return {
    module,
    node: (module.ast.body[0] as VariableDeclaration).declarations[0].init as FunctionNode,
    call: (make as (runtime: unknown) => UserFunction["call"])(instrumenter?.runtime),
  };
}

/** A model's first parameter may be a pattern, which needs something to take apart. */
export const anyX = ({ measure }: Objective): { x: unknown } => ({
  x: measure.kind === "data" ? measure.data.x[0] : undefined,
});

function constraintOf(
  objective: Objective,
  stated: StatedComparison,
  starts: Float64Array[],
  surroundings: Surroundings,
): UserConstraint {
  const { text, relation, span } = stated;
  const source = sidesFunction(objective, stated, surroundings);
  const sides: UserConstraint["sides"] = (x) =>
    invoke(source, objective, objective.argumentsAt(x), anyX(objective)) as [unknown, unknown];
  return compare({ text, relation, span, source, sides }, starts, (problem, thrown) => {
    const name = thrown instanceof ReferenceError && /^(\S+) is not defined/.exec(thrown.message)?.[1];
    const parameters = identifiersIn(parametersOf(objective));
    const meant = name && nearest(name, parameters, 2);
    const hint = meant
      ? ` Did you mean \`${meant}\`?`
      : name
        ? ` It sees the file, and the parameters (${parametersOf(objective)}).`
        : "";
    throw new SetupError(`\`@subjectTo ${text}\` ${problem}${hint}`, span);
  });
}

/** The objective with its bounds and constraints, and its start moved inside the bounds. */
export function withRegion(
  objective: Objective,
  stated: StatedRegion,
  values: { lower: unknown[]; upper: unknown[] },
  surroundings: Surroundings,
): Objective {
  const { lower, upper, fixed, comparisons } = stated;
  if (lower.length + upper.length + fixed.length + comparisons.length === 0) return objective;
  const statement = <Value>(
    label: string,
    value: Value,
    span: StatedComparison["span"],
  ): Statement<Value> => ({
    label,
    value,
    refuse(message) {
      throw new SetupError(message, span);
    },
  });
  const bounds = readBounds(objective.shape, objective.start, {
    lower: lower.map(({ span }, k) => statement("@lower", values.lower[k], span)),
    upper: upper.map(({ span }, k) => statement("@upper", values.upper[k], span)),
    fixed: fixed.map(({ names, span }) => statement("@fixed", names, span)),
  });
  const start = bounds.box.nearest(objective.start);
  const starts = [start, clearOfBounds(bounds.box, start) ?? start];
  return {
    ...objective,
    start,
    box: bounds.box,
    region: {
      fixed: bounds.fixed,
      bounds: bounds.bounds,
      writtenStart: objective.start,
      spans: { lower: lower.at(-1)?.span, upper: upper.at(-1)?.span, fixed: fixed.at(-1)?.span },
      constraints: comparisons.map((comparison) => constraintOf(objective, comparison, starts, surroundings)),
    },
  };
}
