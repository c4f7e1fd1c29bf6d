import fc from "fast-check";

/**
 * Random objectives of three variables. Every expression stays within a few units of zero and inside the
 * domain of its functions, so that differences can judge the gradient.
 */

type Text = fc.Arbitrary<string>;

/** Fills each `$` of a template with its own draw of `part`. */
function filled(templates: string[], part: Text, mark = "$"): Text {
  return fc.constantFrom(...templates).chain((template) => {
    const pieces = template.split(mark);
    const parts = fc.tuple(...pieces.slice(1).map(() => part));
    return parts.map((drawn) => pieces.reduce((text, piece, i) => text + drawn[i - 1] + piece));
  });
}

const leaves = [
  "a",
  "b",
  "c",
  "s",
  "x[0]",
  "x[1]",
  "x[2]",
  "list[1]",
  "scratch[0]",
  "scratch[2]",
  "point.u",
  "data[1]",
  "0.5",
  "2",
];

const numericExpressions = [
  "($ + $)",
  "($ - $)",
  "($ * $)",
  "($ / (1 + square($)))",
  "(-$)",
  "(squash($) ** 3)",
  "((1.5 + squash($)) ** squash($))",
  "($ % 7)",
  "($ > $ ? $ : $)",
  "($ < 0 && $ < 1 ? $ : $)",
  "square(squash($))",
  "imported($, $)",
  ...["sin", "cos", "atan", "tanh", "asinh", "abs", "floor", "ceil", "round", "trunc", "sign"].map(
    (name) => `Math.${name}($)`,
  ),
  ...["exp", "expm1", "sinh", "cosh", "tan"].map((name) => `Math.${name}(squash($))`),
  ...["asin", "acos", "atanh", "log1p"].map((name) => `Math.${name}(squash($) / 2)`),
  ...["log", "log2", "log10", "sqrt", "cbrt", "acosh"].map((name) => `Math.${name}(2 + square($))`),
  "Math.max($, $)",
  "Math.min($, $, $)",
  "Math.hypot($, $, 1)",
  "Math.atan2($, 2 + squash($))",
  "Math.pow(2, squash($))",
  "data.reduce((sum, d, j) => sum + d * x[j] * $, $)",
  "list.map((v) => v * $)[2]",
];

const otherExpressions = [
  "recursive($, 3)",
  "packaged([$, $])",
  "scaledBy($)($)",
  "new Pair($, $).product",
  "new Shifted($, $).sum()",
  "Math.max(...list, $)",
  "[$, $, $].sort((u, v) => u - v)[1]",
  "list.slice(1).concat($).map(Math.sin).reduce((u, v) => u + v)",
  "Array.from({ length: 2 }, (_, j) => [j * $, $])[1][0]",
  "({ ...point, w: $ }).w",
  "Float64Array.of($, $).subarray(1)[0]",
  "((u, v = u * $) => u + v)($)",
  "(list.find((v) => v > $) ?? $)",
];

const numericStatements = [
  "a = squash($);",
  "b += squash($);",
  "c *= squash($);",
  "s -= squash($);",
  "s /= 2 + squash($);",
  "list[1] = squash($);",
  "scratch[0] += squash($);",
  "scratch[2] = squash($);",
  "point.u = squash($);",
  "s++;",
  "if ($ > 1.5) return $;",
  "{ const [u, v] = [$, $]; s += squash(u * v); }",
];

const otherStatements = [
  "[a, list[0]] = [list[0], squash($)];",
  "({ u: b, v: point.v } = { u: squash($), v: b });",
  "x[1] = squash($);",
  "list.forEach((v, j) => { scratch[j] += squash(v * $); });",
  "scratch.set(list);",
  "scratch.copyWithin(0, 1);",
  "list.reverse();",
  "list = [...scratch];",
  "try { if ($ > 0) throw $; } catch (thrown) { s += squash(thrown); }",
];

const blocks = [
  "# #",
  "if ($ > $) { # } else { # }",
  "for (let i = 0; i < 3; i++) { s += squash(x[i] * $); # }",
  "for (const d of data) { if ($ > 1) break; if (d < 0) continue; # }",
  "{ let k = 2; while (k-- > 0) { # } }",
  "{ let k = 0; do { # } while (++k < 2); }",
  "switch (Math.sign($)) { case 1: # case 0: # break; default: # }",
];

const preamble = `import { imported } from "./helpers.mjs";
import { packaged } from "packaged";
const data = [0.3, -0.8, 0.6];
const scratch = new Float64Array(3);
const square = (v) => v * v;
function squash(v) { return v / Math.sqrt(1 + v * v); }
function recursive(v, n) { return n === 0 ? v : Math.sin(v + recursive(v, n - 1)); }
const scaledBy = (k) => (v) => k * v;
class Pair {
  #v;
  constructor(u, v) { this.u = u; this.#v = v; }
  get product() { return this.u * this.#v; }
  sum() { return this.u + this.#v; }
}
class Shifted extends Pair { sum() { return super.sum() + this.product; } }`;

export const helperFiles = {
  "helpers.mjs": "export function imported(u, v) { return Math.sin(u) * v; }",
  "node_modules/packaged/index.js":
    "exports.packaged = function (v) { var s = 0; for (var i = 0; i < v.length; i++) s += v[i] * (i + 1); return s; };",
};

function programs(expressions: string[], statements: string[]): Text {
  const expression = (depth: number): Text =>
    depth === 0
      ? fc.constantFrom(...leaves)
      : fc.oneof(expression(0), { weight: 3, arbitrary: filled(expressions, expression(depth - 1)) });
  const value = expression(2);
  const statement = (depth: number): Text =>
    depth === 0
      ? fc.constantFrom(...statements)
      : fc.oneof(statement(0), filled(blocks, statement(depth - 1), "#"));
  return fc
    .array(statement(2), { minLength: 2, maxLength: 4 })
    .chain((body) =>
      filled(
        [`${body.join("\n  ")}\n  return $ + s * a + b * list[1] + c * scratch[0] + point.u * scratch[2];`],
        value,
      ),
    )
    .map(
      (body) => `${preamble}
export function f(x) {
  let [a, b, c] = x, s = 0.25, list = [a * b, c, 0.4];
  const point = { u: b, v: c };
  for (let i = 0; i < 3; i++) scratch[i] = x[i] * data[i];
  ${body}
}`,
    );
}

/** Loops, scalars, arrays and helpers: the style that the compiled tier is for. */
export const numericPrograms = programs(numericExpressions, numericStatements);

/** Everything that the general tier covers. The rarer forms are listed twice, to be drawn as often. */
export const anyPrograms = programs(
  [...numericExpressions, ...otherExpressions, ...otherExpressions],
  [...numericStatements, ...otherStatements],
);
