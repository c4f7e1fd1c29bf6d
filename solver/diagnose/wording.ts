import type { Operation, Site } from "../autodiff/recording";
import { describeValue } from "../objective/describe-value";
import type { Examined } from "./subject";
import { formatNumber } from "../trace/format";
import { movedVariables } from "../core/linear/directions";
import type { Spot } from "./probes/spot";

const maxListed = 4;
const maxQuoted = 60;

export const short = (value: number): string => formatNumber(value, 4);

/** Two numbers, with as many digits as it takes to tell them apart. */
export function shortPair(a: number, b: number): [string, string] {
  let digits = 4;
  while (a !== b && digits < 17 && formatNumber(a, digits) === formatNumber(b, digits)) digits++;
  return [formatNumber(a, digits), formatNumber(b, digits)];
}

export const fromTo = (from: number, to: number): string => `from ${shortPair(from, to).join(" to ")}`;

const senses = {
  minimize: { sign: 1, best: "minimum", opposite: "maximum", falls: "falls", falling: "falling" },
  maximize: { sign: -1, best: "maximum", opposite: "minimum", falls: "rises", falling: "rising" },
};

/** The solver always minimizes. These are the sign and the words for what the user asked. */
export const senseOf = ({ maximize }: Pick<Examined, "maximize">): typeof senses.minimize =>
  maximize ? senses.maximize : senses.minimize;

/** A value or a slope of the minimized function, with the user's own sign. */
export const signed = (objective: Examined, value: number): number => senseOf(objective).sign * value + 0;

export const shown = (objective: Examined, value: number): string => short(signed(objective, value));

/** "falls from 3 to 2". */
export function improves(objective: Examined, from: number, to: number): string {
  // A replay in higher precision can see a fall that no double shows.
  if (from === to) return `${senseOf(objective).falls} by less than its last digit`;
  return `${senseOf(objective).falls} ${fromTo(signed(objective, from), signed(objective, to))}`;
}

/** "a", "a and b", "a, b, c, d and 12 more". */
export function listOf<T>(items: readonly T[], describe: (item: T) => string): string {
  const words = items.slice(0, maxListed).map(describe);
  if (items.length > maxListed) words.push(`${(items.length - maxListed).toLocaleString("en-US")} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}

export const nameOf = (objective: Examined, index: number): string => `\`${objective.variableName(index)}\``;

export function namesOf(objective: Examined, indices: readonly number[]): string {
  return listOf(indices, (index) => nameOf(objective, index));
}

/** "`a` = 1 and `b` = 2". */
export function valuesOf(
  objective: Examined,
  x: Float64Array,
  indices: readonly number[] = [...x.keys()],
): string {
  return listOf(indices, (index) => `${nameOf(objective, index)} = ${short(x[index])}`);
}

/** "`a` grows and `b` falls". */
export function motionOf({ objective, sizes }: Spot, direction: Float64Array): string {
  const describe = (i: number): string => `${nameOf(objective, i)} ${direction[i] > 0 ? "grows" : "falls"}`;
  return listOf(movedVariables(direction, sizes), describe);
}

/** The user's own text of an expression, on one line. */
export function quote({ module, node }: Site): string {
  return quoteText(module.textOf(node).replace(/\s+/g, " ").replace(/;$/, ""));
}

export function quoteText(text: string): string {
  return `\`${text.length > maxQuoted ? `${text.slice(0, maxQuoted - 1)}…` : text}\``;
}

export const showValue = (value: unknown): string =>
  typeof value === "number" ? short(value) : describeValue(value);

/** An operation with its operands filled in: "Math.log(-0.31)", "0 / 0". */
export function spell(name: Operation["name"], operands: readonly unknown[]): string {
  if (name === "neg") return `-${showValue(operands[0])}`;
  if (/^\w/.test(name)) return `${name}(${operands.slice(0, maxListed).map(showValue).join(", ")})`;
  const wrap = (value: unknown): string =>
    name === "**" && Number(value) < 0 ? `(${showValue(value)})` : showValue(value);
  return operands.map(wrap).join(` ${name} `);
}

export function spellOperation({ name, operands }: Operation): string {
  return spell(
    name,
    operands.map(({ value }) => value),
  );
}

/** Joins sentences, leaving out those that do not apply. */
export const sentences = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(" ");
