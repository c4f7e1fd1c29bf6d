import type { Moment } from "../../../autodiff/recording";
import { isSound, operandSite, type Birth } from "../../recordings/birth";
import { listOf, quote, showValue, spell } from "../../wording";

/** Which operand is to blame, what is wrong with it, and what to do. */
interface Blame {
  operand: number;
  is: string;
  advice: string;
}

const keepPositive = "Choose a start at which it is positive, and keep it so with @lower or @upper.";
const mendData = "No variable enters it, so check the data or the constants that it comes from.";
const rescale = "Start from smaller values, rescale the data, or work with logarithms.";

function blameOfData(operands: unknown[]): Blame | undefined {
  const operand = operands.findIndex((value) => !isSound(value));
  if (operand < 0) return undefined;
  const advice =
    operands[operand] === undefined
      ? "Look for an index past the end of an array, a misspelt field, or a start that is too short."
      : "Check the data that it comes from.";
  return { operand, is: showValue(operands[operand]), advice };
}

function blameOf({ name, operands, inDerivative }: Birth): Blame | undefined {
  const [a, b] = operands.map(Number);
  const isPower = name === "**" || name === "Math.pow";
  if (inDerivative && a === 0) {
    return { operand: 0, is: "0", advice: "Keep it away from 0, or add a tiny constant to it." };
  }
  if (/^Math\.(acos|asin|atanh)$/.test(name)) {
    return {
      operand: 0,
      is: "not strictly between -1 and 1",
      advice: "Normalize it, so that it stays inside.",
    };
  }
  if ((name === "/" || name === "%") && b === 0)
    return { operand: 1, is: "0", advice: "Keep it away from 0." };
  if (name === "Math.log1p") return { operand: 0, is: "not above -1", advice: "Keep it above -1." };
  if (/^Math\.(log|sqrt)/.test(name) && a === 0) {
    return { operand: 0, is: "0", advice: "Keep it positive. If it underflowed, add up logarithms instead." };
  }
  if ((/^Math\.(log|sqrt)/.test(name) || (isPower && !Number.isInteger(b))) && a < 0) {
    return { operand: 0, is: "negative", advice: keepPositive };
  }
  if (isPower && a === 0) return { operand: 0, is: "0", advice: "Keep it away from 0." };
  if (name === "Math.acosh") return { operand: 0, is: "not above 1", advice: "Keep it above 1." };
  return inDerivative
    ? undefined
    : { operand: Math.abs(b) > Math.abs(a) ? 1 : 0, is: "too large", advice: rescale };
}

/** No start and no bound can mend an operand that is outside the domain whatever the variables are. */
function withAdviceForConstants(blame: Blame | undefined, { isConstant }: Birth): Blame | undefined {
  if (!blame) return undefined;
  // An overflow is the work of both operands.
  const isBeyondReach = blame.advice === rescale ? isConstant.every(Boolean) : isConstant[blame.operand];
  return isBeyondReach ? { ...blame, advice: mendData } : blame;
}

function loopState(moment: Moment | undefined): string {
  const counters =
    moment?.loopVariables.filter(([, value]) => typeof value === "number" || typeof value === "string") ?? [];
  const show = ([name, value]: [string, unknown]): string =>
    `${name} = ${typeof value === "string" || Number.isInteger(value) ? JSON.stringify(value) : showValue(value)}`;
  return counters.length > 0 ? ` when ${listOf(counters, show)}` : "";
}

/** "Math.log(-0.31) is NaN at the start point: `spare` is negative when i = 2." and the advice to follow it. */
export function describeBirth(
  birth: Birth,
  moment: Moment | undefined,
  where: string,
): { fact: string; advice?: string } {
  const spelt = spell(birth.name, birth.operands);
  const event = birth.inDerivative
    ? `${spelt} has no finite slope ${where}`
    : `${spelt} is ${birth.value} ${where}`;
  const blame = blameOfData(birth.operands) ?? withAdviceForConstants(blameOf(birth), birth);
  const operand = blame && operandSite(birth.site, blame.operand);
  const reason = operand ? `: ${quote(operand)} is ${blame.is}` : "";
  return { fact: `${event}${reason}${loopState(moment)}.`, advice: blame?.advice };
}
