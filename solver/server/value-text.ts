import { InlayHintKind, type InlayHint, type MarkupContent } from "vscode-languageserver";
import { formatCount, formatNumber } from "../trace/format";
import type { ExpressionValue, Spread } from "../trace/values";
import { rangeOf } from "./positions";

/** An expression's values at one point of a run. `place` follows "at", as "the result" does. */
export interface Reading {
  place: string;
  expression: ExpressionValue;
  hasEscapes: boolean;
}

function spreadText({ low, high, notNumbers }: Spread, digits: number, to: string): string {
  if (Number.isNaN(low)) return "NaN";
  // A narrow range gets the digits that tell its ends apart.
  const apart = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low))) + 1;
  const shown = apart > digits && apart < 13 ? apart : digits;
  const ends = new Set([low, high].map((end) => formatNumber(end, shown)));
  return [...ends].join(to) + (notNumbers > 0 ? " or NaN" : "");
}

function truthText({ count, timesTrue }: ExpressionValue): string {
  if (timesTrue === 0 || timesTrue === count) return String(timesTrue === count);
  return `true ${timesTrue} of ${count} times`;
}

const isSingle = ({ low, high, notNumbers }: Spread): boolean =>
  Number.isNaN(low) || (low === high && notNumbers === 0);

function describe({ place, expression, hasEscapes }: Reading): string {
  const { count, value, last, slope, varies, timesTrue } = expression;
  if (timesTrue !== undefined) return `At ${place} it is **${truthText(expression)}**.`;
  const times = formatCount(count, "time");
  const spread = `**${spreadText(value, isSingle(value) ? 7 : 5, "** to **")}**`;
  const lines = [
    isSingle(value)
      ? `At ${place} it is ${spread}${count > 1 ? `, all ${times}` : ""}.`
      : `At ${place} it ranges from ${spread} (${formatCount(count, "value")}, the last ${formatNumber(last, 7)}).`,
  ];
  if (slope?.low === 0 && isSingle(slope)) lines.push("f does not change with it here: ∂f/∂it = 0.");
  else if (slope)
    lines.push(`For each unit that it rises, f changes by **${spreadText(slope, 3, "** to **")}**.`);
  if (hasEscapes) lines.push("Some of f goes through code that has no derivative, which this leaves out.");
  else if (!varies) lines.push("It does not depend on the variables.");
  return lines.join("  \n");
}

/** The user's text as Markdown code, whatever it holds. */
function asCode(text: string): string {
  const fence = "`".repeat(1 + Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)));
  return `${fence} ${text} ${fence}`;
}

/** The readings are of one expression. */
export function hoverText(readings: Reading[]): MarkupContent {
  const title = `Downhill: ${asCode(readings[0].expression.text)}`;
  return { kind: "markdown", value: [title, ...readings.map(describe)].join("\n\n") };
}

/** VS Code cuts a line's hints off after this many characters, by default. */
const roomOnLine = 43;
const verbs = { variable: "=", result: "= ", adds: "adds ", subtracts: "subtracts " };

function labelOf(expression: ExpressionValue, withSlope: boolean): string {
  const { hint = "result", value, slope, timesTrue } = expression;
  if (timesTrue !== undefined) return verbs[hint] + truthText(expression);
  const label = verbs[hint] + spreadText(value, isSingle(value) ? 4 : 3, "…");
  // A term of f has the slope ±1, which says nothing.
  const isTelling = slope && !(isSingle(slope) && Math.abs(slope.low) === 1);
  return withSlope && isTelling ? `${label}, ∂f ${spreadText(slope, 2, "…")}` : label;
}

/** A hint after each statement, and after each variable while its line has room. Those in loops come first. */
export function inlayHints(readings: Reading[]): InlayHint[] {
  const used = new Map<number, number>();
  const rank = ({ expression: { hint, count } }: Reading): number =>
    (hint === "variable" ? 2 : 0) + (count > 1 ? 0 : 1);
  return readings
    .filter(({ expression }) => expression.hint)
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((reading): InlayHint[] => {
      const isVariable = reading.expression.hint === "variable";
      const position = rangeOf(reading.expression.span).end;
      const taken = used.get(position.line) ?? 0;
      const label = [!isVariable, false]
        .map((withSlope) => labelOf(reading.expression, withSlope))
        .find(({ length }) => taken + length <= roomOnLine);
      if (label === undefined) return [];
      used.set(position.line, taken + label.length);
      return [
        {
          position,
          label,
          kind: InlayHintKind.Type,
          paddingLeft: !isVariable,
          tooltip: hoverText([reading]),
        },
      ];
    });
}
