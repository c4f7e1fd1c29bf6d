import { isNumber } from "../ir/builder";
import type { Operand } from "../ir/ir";
import { constant } from "../ir/ir";
import type { Operation, Variadic } from "../ir/operations";
import { callOf, mathFunctions, variadicMath } from "../ir/operations";
import { typedArrays } from "../runtime/helpers";
import { binary } from "./expressions";
import { argumentAt, argumentsFrom } from "./inline";
import { callPrelude } from "./prelude";
import type { Arguments, Builtin, Context } from "./scope";
import { asOperand } from "./scope";

type Lowering = NonNullable<Builtin["call"]>;

/** The partials of `max` name every argument, so a longer list goes through a loop. */
const MAX_LISTED_ARGUMENTS = 4;

function operandsOf(context: Context, args: Arguments, count: number): Operand[] {
  return Array.from({ length: count }, (_, index) => asOperand(context, argumentAt(context, args, index)));
}

function numeric(operation: Operation, count: number): Lowering {
  return (context, args) => {
    const { builder } = context;
    return builder.compute(operation, ...operandsOf(context, args, count).map((a) => builder.number(a)));
  };
}

function variadic(name: Variadic): Lowering {
  return (context, args) => {
    const count = args.values.length;
    if (!args.rest && count <= MAX_LISTED_ARGUMENTS)
      return numeric(variadicMath(name, count), count)(context, args);
    return callPrelude(context, name, count === 0 ? args.rest! : argumentsFrom(context, args, 0));
  };
}

function predicate(name: string): Lowering {
  const operation: Operation = { code: callOf(name), result: "boolean" };
  return (context, args) => context.builder.compute(operation, ...operandsOf(context, args, 1));
}

function viaPrelude(name: string): Lowering {
  return (context, args) =>
    callPrelude(context, name, argumentAt(context, args, 0), argumentAt(context, args, 1));
}

const newArray: Lowering = (context, args) => {
  if (args.rest) throw context.builder.unsupported("a spread in Array()");
  if (args.values.length !== 1) return argumentsFrom(context, args, 0);
  return callPrelude(context, "sized", context.modules.fixed(Array), args.values[0]);
};

function newTypedArray(type: unknown): Lowering {
  return (context, args) => {
    if (args.rest || args.values.length !== 1) throw context.builder.unsupported("a view of a buffer");
    const [source] = operandsOf(context, args, 1);
    return callPrelude(
      context,
      isNumber(source) ? "sized" : "typedArray",
      context.modules.fixed(type),
      source,
    );
  };
}

/** `Float64Array.from` and `of`, which all typed arrays share, so their type is the receiver. */
function typedFactory(name: string, lower: (context: Context, args: Arguments) => Operand): Lowering {
  return (context, args, receiver) => {
    if (!receiver || !typedArrays.has(context.modules.peek(receiver)))
      throw context.builder.unsupported(name);
    return callPrelude(context, "typedArray", receiver, lower(context, args));
  };
}

/** Printing changes nothing, so it may see values that depend on x. */
function print(name: string): Lowering {
  const operation: Operation = { code: callOf(`console.${name}`), result: "unknown", effect: true };
  return (context, args) => {
    if (args.rest) throw context.builder.unsupported(`a spread in console.${name}`);
    return context.builder.compute(operation, ...operandsOf(context, args, args.values.length));
  };
}

const PRINTERS = ["log", "info", "warn", "error", "debug"] as const;

function createBuiltins(): Map<unknown, Builtin> {
  const mathArity = (name: string): number => Reflect.get(Math, name)?.length ?? 0;
  const calls: [unknown, Lowering][] = [
    ...Object.entries(mathFunctions).map(([name, operation]): [unknown, Lowering] => [
      Reflect.get(Math, name),
      numeric(operation, mathArity(name)),
    ]),
    ...PRINTERS.map((name): [unknown, Lowering] => [console[name], print(name)]),
    [Math.max, variadic("max")],
    [Math.min, variadic("min")],
    [Math.hypot, variadic("hypot")],
    [
      Math.pow,
      (context, args) => binary(context, "**", ...(operandsOf(context, args, 2) as [Operand, Operand])),
    ],
    [isFinite, predicate("isFinite")],
    [isNaN, predicate("isNaN")],
    [Number.isFinite, predicate("Number.isFinite")],
    [Number.isNaN, predicate("Number.isNaN")],
    [Number.isInteger, predicate("Number.isInteger")],
    [Array.isArray, predicate("Array.isArray")],
    [
      Number,
      (context, args) => {
        if (args.rest) throw context.builder.unsupported("a spread in Number()");
        return args.values.length === 0
          ? constant(0)
          : context.builder.number(operandsOf(context, args, 1)[0]);
      },
    ],
    [Array.from, viaPrelude("from")],
    [Array.of, (context, args) => argumentsFrom(context, args, 0)],
    [Float64Array.of, typedFactory("of", (context, args) => argumentsFrom(context, args, 0))],
    [
      Float64Array.from,
      typedFactory("from", (context, args) => asOperand(context, viaPrelude("fromCopy")(context, args))),
    ],
    [Object.keys, viaPrelude("keys")],
    [Object.values, viaPrelude("values")],
    [Object.entries, viaPrelude("entries")],
  ];
  const builtins = new Map<unknown, Builtin>(
    calls.map(([live, call]) => [live, { op: "builtin", live, call }]),
  );
  builtins.set(Array, { op: "builtin", live: Array, call: newArray, construct: newArray });
  for (const live of typedArrays) builtins.set(live, { op: "builtin", live, construct: newTypedArray(live) });
  return builtins;
}

/** Made before any user code runs, so a function that replaces a standard one is not taken for it. */
const builtins = createBuiltins();

export function builtinFor(live: unknown): Builtin | undefined {
  return typeof live === "function" ? builtins.get(live) : undefined;
}
