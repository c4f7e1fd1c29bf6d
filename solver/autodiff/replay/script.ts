import { unaryPartials } from "../derivatives";

/**
 * What an instruction does with its operands a and b. The enum is constant so that a `switch` on it becomes a
 * jump table.
 */
export const enum Code {
  Add,
  Subtract,
  Multiply,
  Divide,
  Power,
  Negate,
  Abs,
  Sqrt,
  Exp,
  Log,
  Sin,
  Cos,
  Sign,
  Remainder,
  Atan2,
  Max,
  Min,
  Hypot,
  /** Any other Math function of one argument. It is followed by one code for each of `unaryNames`. */
  Unary,
}

/** The instructions that compute no value by one formula. They are negative, to tell them apart in one test. */
export const enum Step {
  /** Guards: a stands to b as it did. */
  Less = -1,
  Level = -2,
  Greater = -3,
  Equal = -4,
  Unequal = -5,
  /** Like the last two, but with no bearing on ties and close calls. */
  Match = -6,
  Mismatch = -7,
  /** Guards on a alone. */
  Whole = -8,
  Fractional = -9,
  Finite = -10,
  /** a has no slope and equals b, so the program went on with a plain number. */
  Flat = -11,
  /** Functions of the b operands that stand in `lists` from a on. */
  MaxOfList = -12,
  MinOfList = -13,
  HypotOfList = -14,
}

export const unaryNames = Object.keys(unaryPartials) as (keyof typeof unaryPartials)[];

/** By the name that the tape is given for an operation. */
export const codes = new Map<string, number>([
  ...unaryNames.map((name, i): [string, number] => [`Math.${name}`, Code.Unary + i]),
  ["+", Code.Add],
  ["-", Code.Subtract],
  ["*", Code.Multiply],
  ["/", Code.Divide],
  ["**", Code.Power],
  ["%", Code.Remainder],
  ["neg", Code.Negate],
  ["Math.pow", Code.Power],
  ["Math.abs", Code.Abs],
  ["Math.sqrt", Code.Sqrt],
  ["Math.exp", Code.Exp],
  ["Math.log", Code.Log],
  ["Math.sin", Code.Sin],
  ["Math.cos", Code.Cos],
  ["Math.sign", Code.Sign],
  ["Math.atan2", Code.Atan2],
  ["Math.max", Code.Max],
  ["Math.min", Code.Min],
  ["Math.hypot", Code.Hypot],
]);

export const listSteps = new Map<string, Step>([
  ["Math.max", Step.MaxOfList],
  ["Math.min", Step.MinOfList],
  ["Math.hypot", Step.HypotOfList],
]);

/**
 * One evaluation as straight-line code. An operand is a slot: 0 to n − 1 are the variables, n + i is the result
 * of instruction i, and −1 − k is constant k.
 */
export interface Script {
  n: number;
  /** Three numbers to an instruction: its code and two operands. */
  instructions: Int32Array;
  lists: Int32Array;
  constants: Float64Array;
  /** The slot of f. */
  result: number;
  /** Whether it has a power other than a square, whose last digit V8 may move in optimized code. */
  hasPowers: boolean;
}

/** Equal for equal scripts, and all but never for others. */
export function digestOf({ instructions, lists, constants, result }: Script): number {
  const constantBits = new Int32Array(constants.buffer, constants.byteOffset, 2 * constants.length);
  let digest = result;
  for (const words of [instructions, lists, constantBits]) {
    for (let i = 0; i < words.length; i++) {
      digest = Math.imul(digest ^ words[i], 0x9e3779b1);
      digest ^= digest >>> 15;
    }
  }
  return digest;
}
