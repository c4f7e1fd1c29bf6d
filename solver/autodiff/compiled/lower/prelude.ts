import type { Function as FunctionNode } from "acorn";
import { parseExpressionAt } from "acorn";
import type { Builder } from "../ir/builder";
import type { Operand } from "../ir/ir";
import { UNDEFINED } from "../ir/ir";
import type { Operation } from "../ir/operations";
import { callOf, check, checkList } from "../ir/operations";
import { inline } from "./inline";
import { helperSources, methodSources } from "./prelude-source";
import type { Arguments, Closure, Context, Meaning } from "./scope";
import { asOperand, Scope } from "./scope";

const spreadInto = (name: string): Operation => ({
  code: (a) => `${name}(...${a})`,
  result: "number",
  effect: true,
});

/** The intrinsics that are one operation. Only `$attach` passes a derivative on. */
const operations: Record<string, Operation> = {
  $array: check((a) => `${a}.constructor === Array`, "it calls an Array method on something else"),
  $arrayLike: check(
    (a) => `isList(${a}) || ${a}[Symbol.iterator] === undefined`,
    "it reads an iterator",
    true,
  ),
  // The value of its first operand, with a given slope along the second.
  $attach: { code: (a) => a, result: "number", partials: [1, (terms) => terms.operand(2), 0] },
  $constructorOf: { code: (a) => `${a}.constructor`, result: "unknown" },
  $extremumPartial: { code: callOf("extremumPartial"), result: "number" },
  $hypot: spreadInto("Math.hypot"),
  $hypotPartial: { code: callOf("hypotPartial"), result: "number" },
  $index: { code: callOf("relativeIndex"), result: "integer" },
  $keys: { code: callOf("Object.keys"), result: "unknown", effect: true },
  $list: checkList,
  $max: spreadInto("Math.max"),
  $min: spreadInto("Math.min"),
  $plain: check(
    (a) => `Object.getPrototypeOf(${a}) === Object.prototype`,
    "it uses for…in on an array or instance",
  ),
  $present: check((v, i, a) => `${v} !== undefined || ${i} in ${a}`, "an array is empty or has holes", true),
  $require: check((a) => a, "it gives an array function unusual arguments"),
  $typed: check(callOf("isTypedArray"), "it calls a typed array's method on something else"),
};

const instructions: Record<string, (builder: Builder, ...operands: Operand[]) => Operand> = {
  $allocate: (builder, type, length) => builder.emit({ op: "allocate" }, type, length),
  $append(builder, array, value) {
    builder.append(array, value);
    return UNDEFINED;
  },
  $view: (builder, ...operands) => builder.emit({ op: "view" }, ...operands),
};

let sharedScope: Scope | undefined;

function preludeScope(): Scope {
  if (sharedScope) return sharedScope;
  const scope = new Scope(undefined);
  for (const name of [...Object.keys(operations), ...Object.keys(instructions)]) {
    const call = (context: Context, { values }: Arguments): Operand => {
      const operands = values.map((value) => asOperand(context, value));
      const { builder } = context;
      return instructions[name]?.(builder, ...operands) ?? builder.compute(operations[name], ...operands);
    };
    scope.define(name, { op: "builtin", call });
  }
  for (const [name, source] of Object.entries({ ...methodSources, ...helperSources })) {
    let node: FunctionNode | undefined;
    scope.define(name, {
      op: "closure",
      scope,
      get node() {
        return (node ??= parseExpressionAt(source, 0, { ecmaVersion: "latest" }) as FunctionNode);
      },
    });
  }
  return (sharedScope = scope);
}

function applyPrelude(context: Context, name: string, args: Arguments): Operand {
  return asOperand(context, inline(context, preludeScope().find(name)!.meaning as Closure, args));
}

export function callPrelude(context: Context, name: string, ...values: Meaning[]): Operand {
  return applyPrelude(context, name, { values });
}

/** Methods that have another form when they get exactly one argument. */
const withOneArgument: Record<string, string | undefined> = {
  push: "pushOne",
  reduce: "reduceFromFirst",
  reduceRight: "reduceFromLast",
};

/** Lowers the array method of this name, if there is one. It bails out on a receiver that is no array. */
export function arrayMethod(
  name: string,
): ((context: Context, list: Operand, args: Arguments) => Operand) | undefined {
  if (!Object.hasOwn(methodSources, name)) return undefined;
  return (context, list, { values, rest }) => {
    if (rest && name.startsWith("reduce")) throw context.builder.unsupported(`a spread in ${name}`);
    const form = (values.length === 1 && !rest && withOneArgument[name]) || name;
    return applyPrelude(context, form, { values: [list, ...values], rest });
  };
}
