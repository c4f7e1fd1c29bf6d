import { describe, expect, test } from "vitest";
import { chooseObjective } from "../../solver/objective/choose";
import { editTags } from "../../solver/objective/edit-tags";
import { findObjectives } from "../../solver/objective/find";

const find = (text, path = "/a.ts") => findObjectives(path, text);
const tagsOf = (comment) =>
  find(`${comment}\nfunction f(x: number[]) { return x[0]; }`)[0].tags.map(({ name, value }) => [
    name,
    value.replace(/\s+/g, " "),
  ]);

test("finds each form of top-level function, and rates it", () => {
  const found = find(`
    const data = [1, 2];
    const square = (v: number) => v * v;
    export function loss(x: number[]) { return square(x[0]); }
    export function lossGradient(x: number[]) { return [2 * x[0]]; }
    /** @start [1] */ export const tagged = (function (x) { return x[0]; }) satisfies Function;
    /** @start [1] */ const made = makeLoss(data);
    function greet(name: string) { return name.length; }
    function print(x: number) { console.log(x); }
    export default (a: number, b: number): number => a * b;`);
  expect(found.map(({ name, likelihood }) => `${name} ${likelihood}`)).toEqual([
    "square helper",
    "loss plausible",
    "lossGradient unlikely",
    "tagged tagged",
    "made tagged",
    "greet unlikely",
    "print unlikely",
    "default plausible",
  ]);
});

test.each([
  ["function f([x, y, z]: number[]) { return x; }", "[1, 1, 1]"],
  ["function f(a: number, b: number) { return a; }", "[1, 1]"],
  ["function f(t) { return t * t; }", "1"],
  ["function f(x) { return x[0] + x[3]; }", "[1, 1, 1, 1]"],
  ["function f(p) { return p.mu + p.w[1]; }", "{ mu: 1, w: [1, 1] }"],
  [
    "interface P { a: number; b: [number, number, number] } function f(p: P) { return 0; }",
    "{ a: 1, b: [1, 1, 1] }",
  ],
  ["const f: (p: { k: number }) => number = (p) => 0;", "{ k: 1 }"],
])("suggests a start from %s", (source, suggestion) => {
  expect(find(source)[0].suggestedStart).toBe(suggestion);
});

describe("tags", () => {
  test.each([
    [
      "/** @start [1, 2] @method cg+ */",
      [
        ["start", "[1, 2]"],
        ["method", "cg+"],
      ],
    ],
    ["/**\n * @method cg+\n * Prose.\n */", [["method", "cg+"]]],
    [
      "/**\n * @start {\n *   a: 2 * 3,\n *   b: 1,\n * }\n * Prose, too.\n */",
      [["start", "{ a: 2 * 3, b: 1, }"]],
    ],
    ["/**\r\n * @start Array(3)\r\n *   .fill(1)\r\n */", [["start", "Array(3) .fill(1)"]]],
    [
      "// @start 1, 2\n// @gtol 1e-9",
      [
        ["start", "1, 2"],
        ["gtol", "1e-9"],
      ],
    ],
    ["/** Mail a@b.example. @start: [1] */\n// eslint-disable-next-line", [["start", "[1]"]]],
    ["// @start [1]\n", []],
    ["/** @gtol = 1e-9 // not @gtol 1 */", [["gtol", "1e-9"]]],
    ["/**\n * @start 1 2\n * // @start 3 4\n */", [["start", "1 2"]]],
    ["/**\n * @method f\n * @method\n * @start 1\n */", [["start", "1"]]],
    ["const k = 1; /** @start [k] */", [["start", "[k]"]]],
  ])("are read from %j", (comment, tags) => expect(tagsOf(comment)).toEqual(tags));

  const edited = (text, tags) =>
    editTags("/a.ts", text, "f", tags).reduceRight(
      (all, e) => all.slice(0, e.start) + e.text + all.slice(e.end),
      text,
    );
  const f = "export const f = (x) => x;";

  test.each([
    [f, { start: "[1]" }, `/** @start [1] */\n${f}`],
    [`/** @start [0] */\n${f}`, { start: "[1]", method: "cga" }, `/** @start [1] @method cga */\n${f}`],
    [`/**\r\n * Text.\r\n */\r\n${f}`, { gtol: "1" }, `/**\r\n * Text.\r\n * @gtol 1\r\n */\r\n${f}`],
    [
      `/**\n * @line-search exact\n * @start 1\n */\n${f}`,
      { lineSearch: null },
      `/**\n * @start 1\n */\n${f}`,
    ],
    [`/**\n * @start [\n *  1,\n * ]\n */\n${f}`, { start: "[2]" }, `/**\n * @start [2]\n */\n${f}`],
  ])("are edited in %j", (text, tags, expected) => expect(edited(text, tags)).toBe(expected));
});

describe("choosing a function", () => {
  const all = find("const sq = (v) => v * v; function loss(x) { return sq(x[0]); }");

  test("prefers the one that nothing else uses", () =>
    expect(chooseObjective("/a.ts", all).name).toBe("loss"));

  test("names the nearest to a mistyped one", () => {
    expect(() => chooseObjective("/a.ts", all, "lsos")).toThrow('Did you mean "loss"?');
  });

  test("lists them when it cannot tell", () => {
    expect(() => chooseObjective("/a.ts", find("const a = (x) => x, b = (x) => x;"))).toThrow("a, b");
  });
});
