/** The forward sweep of single instructions: the original's steps, on the original's objects, plus shadows. */
import type { Analysis } from "../analyse/analysis";
import { isNumeric } from "../analyse/kinds";
import type { Instruction, Op, Operand, Root } from "../ir/ir";
import { toNumber } from "../ir/operations";
import { markOf, nameOf, shadowNameOf } from "./names";
import { ifShadowed, shadowLoad, shadowOf, slotFor } from "./shadows";

export interface ForwardContext {
  readonly analysis: Analysis;
  readonly roots: readonly Root[];
  /** The statement that gives a name its one value. */
  define(name: string, code: string): string;
}

export const bailWith = (reason: string): string => `bail(${JSON.stringify(reason)});`;

export function forwardStep(
  context: ForwardContext,
  instruction: Exclude<Instruction, { blocks: unknown }>,
): string[] {
  const { analysis, define, roots } = context;
  const { activity } = analysis;
  const name = nameOf(instruction);
  const [first, second, third] = instruction.args.map(nameOf);
  const value = (code: string, shadow?: () => string): string[] => [
    define(name, code),
    ...(shadow && activity.isShadowed(instruction) ? [define(shadowNameOf(instruction), shadow())] : []),
  ];
  const refusal = analysis.refusals.get(instruction);
  if (refusal) return [bailWith(refusal), ...value("undefined")];

  switch (instruction.op) {
    case "compute":
      return [...watchComparison(analysis, instruction), ...compute(context, instruction)];
    case "get":
      return value(nameOf(instruction.variable), () => shadowNameOf(instruction.variable));
    case "set":
      return set(analysis, instruction);
    case "load": {
      const [object] = instruction.args;
      const shadow = (): string => shadowLoad(activity, object, shadowOf(activity, object), second);
      return [...checkKey(analysis, instruction), ...value(`${first}[${second}]`, shadow)];
    }
    case "store":
      return [
        ...checkKey(analysis, instruction),
        `${first}[${second}] = ${third};`,
        ...mirror(analysis, instruction),
      ];
    case "literal":
      return value(literal(instruction, nameOf), () =>
        literal(instruction, (item) => slotFor(activity, item)),
      );
    case "allocate":
      return value(
        `new ${first}(${second})`,
        () => `${first} === Array ? new Array(${second}) : typedShadow(${name})`,
      );
    case "view": {
      const shadow = shadowOf(activity, instruction.args[0]);
      const range = `subarray(${second}, ${third})`;
      return value(
        `${first}.${range}`,
        () => `typeof ${shadow} === "object" ? ${shadow}.${range} : ${shadow}`,
      );
    }
    case "input":
      return value("inputValue", () => "inputShadow");
    case "root": {
      const index = roots.indexOf(instruction.root);
      return value(
        instruction.root.fixed ? `fixed${index}` : `root${index}.read()`,
        () => `rootShadows[${index}]`,
      );
    }
    case "publish":
      return [`root${roots.indexOf(instruction.root)}.write(${first});`];
    case "call":
      return [markOf(instruction.site), ...value(call(instruction)), ...checkVariables(context)];
    case "return":
      return [`if (typeof ${first} !== "number") ${bailWith("it returns something other than a number")}`];
    default:
      return [];
  }
}

/** Notes a close call, if the instruction compares a value that depends on x. */
function watchComparison({ activity }: Analysis, { operation, args }: Op<"compute">): string[] {
  if (!operation.compares || !args.some((argument) => activity.isVaried(argument))) return [];
  const [a, b = "0"] = args.map(nameOf);
  return [`if (isCloseCall(${a}, ${b})) notes.closeCall = true;`];
}

function compute(
  { analysis: { activity, kinds }, define }: ForwardContext,
  instruction: Op<"compute">,
): string[] {
  const { operation, args } = instruction;
  const name = nameOf(instruction);
  const takesNumbers = args.every((argument) => isNumeric(kinds.of(argument)));
  const code = operation === toNumber && takesNumbers ? nameOf(args[0]) : operation.code(...args.map(nameOf));
  if (operation.result !== "sum" || takesNumbers || !activity.isVaried(instruction))
    return [define(name, code)];
  return [
    define(name, code),
    `if (typeof ${name} !== "number") ${bailWith("a value that depends on x goes into a string")}`,
  ];
}

function set({ activity }: Analysis, { variable, declares, args: [value] }: Op<"set">): string[] {
  const keyword = declares ? "let " : "";
  const lines = [`${keyword}${nameOf(variable)} = ${value ? nameOf(value) : 0};`];
  if (activity.isShadowed(variable))
    lines.push(`${keyword}${shadowNameOf(variable)} = ${value ? shadowOf(activity, value) : 0};`);
  return lines;
}

function literal({ keys, args }: Op<"literal">, spell: (item: Operand) => string): string {
  if (!keys) return `[${args.map(spell).join(", ")}]`;
  return `{ ${args.map((item, index) => `${JSON.stringify(keys[index])}: ${spell(item)}`).join(", ")} }`;
}

function checkKey({ activity, kinds }: Analysis, { args: [object, key] }: Op<"load" | "store">): string[] {
  if (!activity.isShadowed(object) || key.op === "constant" || isNumeric(kinds.of(key))) return [];
  return [`if (typeof ${nameOf(key)} !== "number") checkKey(${nameOf(object)}, ${nameOf(key)});`];
}

function mirror({ activity }: Analysis, store: Op<"store">): string[] {
  if (!activity.isMirrored(store)) return [];
  const [object, key, value] = store.args;
  const shadow = shadowOf(activity, object);
  const isLength = key.op === "constant" && key.value === "length";
  return [
    ...(isLength ? [`if (isList(${nameOf(object)})) ${bailWith("an array's length depends on x")}`] : []),
    ifShadowed(activity, object, shadow, `${shadow}[${nameOf(key)}] = ${slotFor(activity, value)};`),
  ];
}

function call({ form, args }: Op<"call">): string {
  const [target, ...operands] = args.map(nameOf);
  const callee =
    form === "function"
      ? target
      : form === "new"
        ? `new ${target}`
        : `${target}[${JSON.stringify(form.method)}]`;
  return `${callee}(${operands.join(", ")})`;
}

/** Module-level variables were read at the start, and code that was not inlined may have set them since. */
function checkVariables({ analysis, roots }: ForwardContext): string[] {
  return analysis.layout.body.flatMap((step) => {
    if (step.op !== "root" || step.root.fixed) return [];
    const changed = `!Object.is(root${roots.indexOf(step.root)}.read(), ${nameOf(step)})`;
    return [`if (${changed}) ${bailWith("a call changed a module-level variable")}`];
  });
}
