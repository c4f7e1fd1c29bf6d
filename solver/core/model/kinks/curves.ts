import { operationNames, secondPartials } from "../tape/operations";
import { binaryPartials, unaryPartials, type BinaryPartial } from "../tape/partials";

/** A smooth operation of one or two operands, as a graph evaluates it. */
export interface Curve {
  value(a: number, b: number): number;
  byLeft: BinaryPartial;
  byRight: BinaryPartial;
  second: (typeof secondPartials)[number];
}

const operators: Record<string, Curve["value"]> = {
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => (b === 2 ? a * a : a ** b),
  "Math.atan2": Math.atan2,
};

const aliases: Record<string, string> = { "Math.pow": "**", norm: "Math.sqrt" };

function curveOf(written: string, code: number): Curve | undefined {
  const name = aliases[written] ?? written;
  const bare = name.replace("Math.", "");
  const second = secondPartials[code];
  if (name in operators) {
    const [byLeft, byRight] = binaryPartials[bare as keyof typeof binaryPartials];
    return { value: operators[name], byLeft, byRight, second };
  }
  if (!second || !(bare in unaryPartials)) return undefined;
  const slope = unaryPartials[bare as keyof typeof unaryPartials];
  const value = Math[bare as "exp"];
  return { value, byLeft: (a, _b, result) => slope(a, result), byRight: () => 0, second };
}

/** By a tape's code. Undefined for the linear operations, the kinks and the roundings. */
export const curves = operationNames.map(curveOf);
