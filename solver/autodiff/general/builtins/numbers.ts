import { isCloseCall } from "../../close-call";
import {
  binaryPartials,
  extremumPartial,
  hypotPartial,
  staircases,
  unaryPartials,
  type BinaryPartial,
  type UnaryPartial,
} from "../../derivatives";
import { Active, isActive, plain, varies } from "../active";
import { noteConstant } from "../arithmetic";
import { escaped, inspected, operand, primitive } from "../conversions";
import { branch } from "../operators";
import { entries, type Callable, type Entry, type Handler } from "./handler";

/** The partial by one argument, where `ties` arguments equal the result. */
type VariadicPartial = (value: number, result: number, ties: number) => number;

function unary(name: string, partial: UnaryPartial): Entry[] {
  const label = `Math.${name}`;
  const isStaircase = staircases.includes(name);
  return entries(Math, name, (site, _receiver, args, callee) => {
    const a = operand(site, args[0]);
    const result = callee(plain(a)) as number;
    if (isStaircase && varies(a)) a.evaluation.hasRounded = true;
    if (name === "abs" && a instanceof Active) a.evaluation.hasCorner = true;
    if (name === "sign" && varies(a) && isCloseCall(a.primal, 0)) a.evaluation.noteCloseCall(site);
    if (a instanceof Active)
      return a.evaluation.tape.unary(site, label, result, a, partial(a.primal, result));
    if (!Number.isFinite(result)) noteConstant(site, label, [a], result);
    return result;
  });
}

function binary(name: string, [byLeft, byRight]: BinaryPartial[]): Handler {
  const label = `Math.${name}`;
  const hasCorner = name !== "pow" && name !== "atan2";
  return (site, _receiver, args, callee) => {
    const a = operand(site, args[0]);
    const b = operand(site, args[1]);
    const x = plain(a) as number;
    const y = plain(b) as number;
    const result = callee(x, y) as number;
    const active = a instanceof Active ? a : b;
    if (active instanceof Active) {
      active.evaluation.hasCorner ||= hasCorner;
      if (name === "pow" && b === 2) active.evaluation.squares++;
      const byA = a instanceof Active ? byLeft(+x, +y, result) : 0;
      const byB = b instanceof Active ? byRight(+x, +y, result) : 0;
      return active.evaluation.tape.binary(site, label, result, a, byA, b, byB);
    }
    if (!Number.isFinite(result)) noteConstant(site, label, [a, b], result);
    return result;
  };
}

function variadic(name: string, partial: VariadicPartial): Handler {
  const label = `Math.${name}`;
  // The usual call, with two arguments, needs no lists.
  const ofTwo = binary(name, [
    (a, b, result) => partial(a, result, a === b ? 2 : 1),
    (a, b, result) => partial(b, result, a === b ? 2 : 1),
  ]);
  return (site, receiver, args, callee) => {
    if (args.length === 2) return ofTwo(site, receiver, args, callee);
    const operands = args.map((arg) => operand(site, arg));
    const values = operands.map((item) => +(plain(item) as number));
    const result = Reflect.apply(callee, Math, values) as number;
    const active = operands.find(isActive);
    if (active) {
      active.evaluation.hasCorner = true;
      const ties = values.reduce((count, value) => count + Number(value === result), 0);
      const partials = values.map((value) => partial(value, result, ties));
      return active.evaluation.tape.nary(site, label, result, operands, partials);
    }
    noteConstant(site, label, operands, result);
    return result;
  };
}

/** A number survives Number and parseFloat unchanged, and so does its derivative. */
const convert: Handler = (site, _receiver, args, callee) => {
  if (args.length === 0) return callee();
  const value = inspected(primitive(site, args[0], callee === Number ? "number" : "string"));
  return value instanceof Active ? value : callee(value);
};

/** Like a comparison with the nearest integer, it is true only at isolated points. */
const isWhole: Handler = (site, _receiver, [value], callee) => {
  const outcome = Boolean(callee(plain(value)));
  return isActive(value)
    ? branch(site, `Number.${callee.name}`, value, Math.round(value.primal), outcome)
    : outcome;
};

function testFiniteness(value: unknown, test: Callable): unknown {
  if (isActive(value)) value.evaluation.witness?.noteFiniteness(value);
  return test(plain(value));
}

const format: Handler = (site, receiver, args, callee) => {
  const text = Reflect.apply(callee, plain(receiver), args) as string;
  // In another radix the text may have no digit by which to know it later.
  if (callee === Number.prototype.toString && args.length > 0) escaped(site, receiver, "a string");
  else if (varies(receiver)) receiver.evaluation.noteText(site, text);
  return text;
};

export const numberEntries: Entry[] = [
  ...Object.entries(unaryPartials).flatMap(([name, partial]) => unary(name, partial)),
  [Math.pow, binary("pow", binaryPartials.pow)],
  [Math.atan2, binary("atan2", binaryPartials.atan2)],
  [Math.max, variadic("max", extremumPartial)],
  [Math.min, variadic("min", extremumPartial)],
  [Math.hypot, variadic("hypot", hypotPartial)],
  ...entries(Math, "imul clz32", (site, _receiver, args, callee) =>
    callee(...args.map((arg) => escaped(site, operand(site, arg), "a bit operation"))),
  ),
  ...entries(globalThis, "Number parseFloat", convert),
  ...entries(globalThis, "isFinite isNaN", (site, _receiver, [value], callee) =>
    testFiniteness(operand(site, value), callee),
  ),
  ...entries(Number, "isFinite isNaN", (_site, _receiver, [value], callee) => testFiniteness(value, callee)),
  ...entries(Number, "isInteger isSafeInteger", isWhole),
  ...entries(Number.prototype, "toFixed toPrecision toExponential toString toLocaleString", format),
  ...entries(Number.prototype, "valueOf", (_site, receiver, _args, callee) =>
    receiver instanceof Active ? receiver : callee.call(receiver),
  ),
];
