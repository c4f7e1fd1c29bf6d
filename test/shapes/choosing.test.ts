import { expect, test } from "vitest";
import { chooseByLine, chooseObjective, objectiveAt } from "../../solver/objective/choose";
import { editTags } from "../../solver/objective/edit-tags";
import { findObjectives } from "../../solver/objective/find";
import { ignoredTags } from "../../solver/runner/ignored-tags";

const find = (text) => findObjectives("/a.ts", text);

const program = `function fit(rows) {
  const cost = (p) => rows.reduce((sum, row) =>
    sum + p[0] * row, 0);
  const log = () => console.log(1);
  return nelderMead(function (x) { return cost(x); }, [0]);
}
/** @start [1] */
function tagged(p) {
  const square = (v) => v * v;
  /** @start 2 */
  const inner = (t) => t * t;
  return square(p[0]);
}
class Line { cost(p) { return p[0]; } }
search((p) => p[0], [0]);
const twice = () => { { const f = (t) => t; } { const f = (t) => t; } };
`;
const all = find(program);

test("functions at any depth have names of their own", () => {
  expect(all.map(({ name }) => name)).toEqual([
    ...["fit", "fit.cost", "fit.log", "fit.<nelderMead callback>", "tagged", "tagged.square", "tagged.inner"],
    ...["Line.cost", "<search callback>", "twice", "twice.f#1", "twice.f#2"],
  ]);
});

test.each([
  ["p[0] * row", "fit.cost"],
  ["console.log", "fit"],
  ["cost(x)", "fit.<nelderMead callback>"],
  ["v * v", "tagged"],
  ["t * t", "tagged.inner"],
  ["@start 2", "tagged.inner"],
])("a cursor at %s means %s", (text, name) => {
  const lines = program.slice(0, program.indexOf(text)).split("\n");
  expect(objectiveAt(all, { line: lines.length, column: lines.at(-1)!.length + 1 })?.name).toBe(name);
});

test.each([
  [1, "fit"],
  [2, "fit.cost"],
  [3, "fit.cost"],
  [5, "fit.<nelderMead callback>"],
  [9, "tagged"],
  [14, "Line.cost"],
  [15, "<search callback>"],
])("line %i means %s", (line, name) => expect(chooseByLine("/a.ts", program, all, line).name).toBe(name));

test("a line without a function lists those that there are", () => {
  expect(() => chooseByLine("/a.ts", program, all, 17)).toThrow("fit.cost (--line 2)");
  expect(() => chooseByLine("/a.ts", program, all, 99)).toThrow("has no line 99");
});

test("a name may leave out what is around it, unless that is ambiguous", () => {
  expect(chooseObjective("/a.ts", all, "inner").name).toBe("tagged.inner");
  expect(chooseObjective("/a.ts", all, "Line.prototype.cost").name).toBe("Line.cost");
  expect(() => chooseObjective("/a.ts", all, "cost")).toThrow("fit.cost (--line 2), Line.cost (--line 14)");
  expect(chooseObjective("/a.ts", find(`${program}const cost = (t) => t;`), "cost").name).toBe("cost");
});

test("without a name or a start, the function around an objective is not taken for it", () => {
  const closure = find(
    "function fit(rows) { const cost = (p) => p[0] * rows[0]; return cost([1]); } fit([1]);",
  );
  expect(() => chooseObjective("/a.ts", closure, undefined, false)).toThrow("fit, fit.cost");
});

test.each([
  ["/** @maximize */ const best = minimize((p) => p[0], [0]);", "<minimize callback>"],
  ["/** @maximize */ run((p) => p[0], [0]);", "<run callback>"],
  ["run(/** @maximize */ (p) => p[0], [0]);", "<run callback>"],
  ["/** @maximize */ const loss = penalized((p) => p[0]);", "loss"],
  ["function make() { /** @maximize */ return (p) => p[0]; }", "make.<returned>"],
  ["const a = { /** @maximize */ b: (p) => p[0] };", "a.b"],
])("the tag in %s belongs to %s", (text, name) => {
  expect(find(text).flatMap((each) => each.tags.map(() => each.name))).toEqual([name]);
});

test.each([
  [
    "run(1, (p) => p[0]);",
    "<run callback>",
    { via: 'f("*/")' },
    'run(1, /** @via f("*\\/") */ (p) => p[0]);',
  ],
  [
    "function m() {\n  return (p) => p[0];\n}",
    "m.<returned>",
    { residuals: "" },
    "function m() {\n  /** @residuals */\n  return (p) => p[0];\n}",
  ],
  ["class A { f(p) { return p; } }", "A.f", { start: "1" }, "class A { /** @start 1 */ f(p) { return p; } }"],
  [
    "/** @gradient g */\nconst f = (p, g) => p;",
    "f",
    { gradient: "automatic" },
    "/** @gradient g @gradient automatic */\nconst f = (p, g) => p;",
  ],
  [
    "/** @maximise */\nconst f = (p) => p;",
    "f",
    { maximise: null, maximize: "" },
    "/** @maximize */\nconst f = (p) => p;",
  ],
])("tags are written into %j", (text, name, tags, expected) => {
  const edited = editTags("/a.ts", text, name, tags).reduceRight(
    (sum, e) => sum.slice(0, e.start) + e.text + sum.slice(e.end),
    text,
  );
  expect(edited).toBe(expected);
  expect(find(edited).find((each) => each.name === name)?.tags.length).toBeGreaterThan(0);
});

const warningsOn = (tags) => ignoredTags(find(`/**\n * ${tags}\n */\nconst f = (x) => x;`)[0].tags);

test.each([
  ["@bounds [0, 1]", /outside those bounds. Did you mean @lower and @upper/],
  ["@min 0", /Did you mean @lower/],
  ["@max 1", /@upper/],
  ["@max", /Did you mean @maximize/],
  ["@constraint x < 1", /may break the constraint. Did you mean @subjectTo/],
  ["@maximise", /looks for a minimum. Did you mean @maximize/],
  ["@residual", /Did you mean @residuals/],
  ["@gven { a: 1 }", /Did you mean @given/],
  ["@x0 1", /Did you mean @start/],
  ["@nll", /no error bars. Did you mean @likelihood/],
  ["@multistart", /Did you mean @global/],
])("%s draws a warning", (tag, message) => {
  expect(warningsOn(tag)).toMatchObject([
    { severity: "warning", line: 2, message: expect.stringMatching(message) },
  ]);
});

test("documentation tags and our own draw none", () => {
  const tags =
    "param returns example see since date todo fixme var type throws default deprecated link author minimize via data gtol global seed";
  expect(warningsOn(tags.replace(/\w+/g, "@$&"))).toEqual([]);
});
