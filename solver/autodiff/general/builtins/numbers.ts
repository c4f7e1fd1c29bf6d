import {
  binaryPartials,
  extremumPartial,
  hypotPartial,
  unaryPartials,
  type UnaryPartial,
} from "../../derivatives";
import { Active, isActive, plain, varies } from "../active";
import { escaped, inspected, operand, primitive } from "../conversions";
import { branch, noteConstant } from "../operators";
import { entries, type Entry, type Handler } from "./handler";

type Partials = (values: number[], result: number) => number[];

function unary(name: string, partial: UnaryPartial): Entry[] {
  const label = `Math.${name}`;
  return entries(Math, name, (site, _receiver, args, callee) => {
    const a = operand(site, args[0]);
    const result = callee(plain(a)) as number;
    if (a instanceof Active)
      return a.evaluation.tape.unary(site, label, result, a, partial(a.primal, result));
    if (!Number.isFinite(result)) noteConstant(site, label, [a], result);
    return result;
  });
}

function differentiable(name: string, partialsOf: Partials, arity = Infinity): Entry[] {
  const label = `Math.${name}`;
  return entries(Math, name, (site, _receiver, args, callee) => {
    // `xs.map(Math.pow)` passes more arguments than are used.
    const count = arity === Infinity ? args.length : arity;
    const operands: unknown[] = [];
    for (let i = 0; i < count; i++) operands.push(operand(site, args[i]));
    const values = operands.map(plain);
    const result = Reflect.apply(callee, Math, values) as number;
    const active = operands.find(isActive);
    if (active) {
      const partials = partialsOf(values.map(Number), result);
      return active.evaluation.tape.nary(site, label, result, operands, partials);
    }
    noteConstant(site, label, operands, result);
    return result;
  });
}

function extremumPartials(values: number[], result: number): number[] {
  const ties = values.reduce((count, value) => count + Number(value === result), 0);
  return values.map((value) => extremumPartial(value, result, ties));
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

const format: Handler = (site, receiver, args, callee) => {
  const text = Reflect.apply(callee, plain(receiver), args) as string;
  // In another radix the text may have no digit by which to know it later.
  if (callee === Number.prototype.toString && args.length > 0) escaped(site, receiver, "a string");
  else if (varies(receiver)) receiver.evaluation.noteText(site, text);
  return text;
};

export const numberEntries: Entry[] = [
  ...Object.entries(unaryPartials).flatMap(([name, partial]) => unary(name, partial)),
  ...(["pow", "atan2"] as const).flatMap((name) =>
    differentiable(name, ([a, b], result) => binaryPartials[name].map((partial) => partial(a, b, result)), 2),
  ),
  ...differentiable("max", extremumPartials),
  ...differentiable("min", extremumPartials),
  ...differentiable("hypot", (values, result) => values.map((value) => hypotPartial(value, result))),
  ...entries(Math, "imul clz32", (site, _receiver, args, callee) =>
    callee(...args.map((arg) => escaped(site, operand(site, arg), "a bit operation"))),
  ),
  ...entries(globalThis, "Number parseFloat", convert),
  ...entries(globalThis, "isFinite isNaN", (site, _receiver, [value], callee) =>
    callee(plain(operand(site, value))),
  ),
  ...entries(Number, "isFinite isNaN", (_site, _receiver, [value], callee) => callee(plain(value))),
  ...entries(Number, "isInteger isSafeInteger", isWhole),
  ...entries(Number.prototype, "toFixed toPrecision toExponential toString toLocaleString", format),
  ...entries(Number.prototype, "valueOf", (_site, receiver, _args, callee) =>
    receiver instanceof Active ? receiver : callee.call(receiver),
  ),
];
