import { describe, expect, test } from "vitest";
import { parseCommandLine } from "../../solver/cli/command-line";
import { editTags } from "../../solver/objective/edit-tags";
import { writeBounds } from "../../solver/trace/region";
import { objectiveFromSource } from "../support/objectives";
import { bowl, sourceOf } from "./support";

const none = Infinity;
const camera = "@start { room: 20, w: [1, 2, 3], camera: { focal: 5, skew: 0 } }";
const load = (tags: string[], parameters = "p", options = {}) =>
  objectiveFromSource(sourceOf(tags, parameters, "0"), options);

describe("@upper", () => {
  test.each([
    ["30", [30, 30, 30, 30, 30, 30]],
    ["{ room: 30 }", [30, none, none, none, none, none]],
    ["room = 30", [30, none, none, none, none, none]],
    ["{ w: 4, camera: { skew: 1 } }", [none, 4, 4, 4, none, 1]],
    ["{ w: [4, Infinity, null] }", [none, 4, none, none, none, none]],
    ['{ "w[2]": 7, "camera.focal": inf, w: { 0: 2 } }', [none, 2, none, 7, none, none]],
  ])("%s", async (text, upper) => {
    const { box, shape } = await load([camera, `@upper ${text}`]);
    expect([...box!.upper]).toEqual(upper);
    const again = await load([camera, `@upper ${writeBounds(shape, upper)}`]);
    expect([...again.box!.upper], "as Downhill writes it").toEqual(upper);
  });

  test("names the entries of a destructured array, and tags add up", async () => {
    const { box } = await load(
      ["@start [0, 0, 0]", "@upper { b: 2 }", "@upper { c: 3 }"],
      "[a, b, c]: number[]",
    );
    expect([...box!.upper]).toEqual([none, 2, 3]);
  });

  test("sees the scope of a nested function, and so does a constraint", async () => {
    const source = `function fit(limit: number) {
      /** @upper limit @subjectTo a + b <= 2 * limit */
      const cost = (a: number, b: number) => ${bowl};
      return cost(9, 0);
    }
    fit(3);`;
    const { start, region } = await objectiveFromSource(source, { function: "cost" });
    expect([...start]).toEqual([3, 0]);
    expect([...region!.constraints[0].values(start)]).toEqual([-3]);
  });
});

test.each([
  ["room, w[0]", [0, 1]],
  ["w camera.skew", [1, 2, 3, 5]],
  ['["p.room", "focal"]', [0, 4]],
])("@fixed %s", async (text, fixed) =>
  expect((await load([camera, `@fixed ${text}`])).region!.fixed).toEqual(fixed),
);

test.each([
  ["a + b < 1", ["a + b < 1"], [4]],
  ["a > b", ["a > b"], [1]],
  ["a === b * 2", ["a === b * 2"], [-4]],
  ["0 <= a <= 1", ["0 <= a", "a <= 1"], [-2, 1]],
  ["[a, b] ≥ 1", ["[a, b] >= 1"], [-1, -2]],
  ["[[a], [b]] <= [[0], [1]] && a == 2 // a remark", ["[[a], [b]] <= [[0], [1]]", "a == 2"], [2, 2, 0]],
])("@subjectTo %s", async (text, texts, values) => {
  const { region, start } = await load(["@start [2, 3]", `@subjectTo ${text}`], "a, b");
  expect(region!.constraints.map((constraint) => constraint.text)).toEqual(texts);
  expect(region!.constraints.flatMap((constraint) => [...constraint.values(start)])).toEqual(values);
});

test.each([
  [["@upper 1", "@lower { b: 2 }"], "The lower bound of `b`, 2, is above its upper bound, 1."],
  [["@lower [0]"], "@lower has 1 value, but the start has 2."],
  [["@lower { a: [0, 1] }"], "In @lower, `a` has 2 values, but the start is one number there."],
  [["@lower { aa: 0 }"], '@lower names `aa`, which is no variable. Did you mean "a"?'],
  [["@upper [1, NaN]"], "In @upper, `[1]` is NaN"],
  [["@lower Infinity"], "The lower bound of `a` is Infinity."],
  [["@lower floor"], "floor is not defined"],
  [["@lower"], "@lower needs a value"],
  [["@fixed a, b"], "Every variable is fixed"],
  [["@fixed c"], "@fixed names `c`, which is no variable."],
  [["@lower 1", "@fixed a"], "`a` is fixed at its start, 0, which is below its lower bound, 1."],
  [["@subjectTo a + b"], "a + b is no comparison."],
  [["@subjectTo a + b = 1"], "Write == for an equation."],
  [["@subjectTo a != b"], "`!=` does not describe one region"],
  [["@subjectTo a <= 0 || b <= 0"], "`||` does not describe one region"],
  [["@subjectTo a^2 <= 1"], "^ is not a power"],
  [["@subjectTo bb <= 1"], "bb is not defined. Did you mean `b`?"],
  [["@subjectTo [a, b] <= [1, 2, 3]"], "its left side has 2 values, and its right side has 3"],
  [["@subjectTo Math.log(a - 5) <= 1"], "compares NaN with 1 at the start"],
  [["@subjectTo a <= 'one'"], 'its right side holds the string "one"'],
])("%s is refused at the tag", async (tags, message) => {
  await expect(load(["@start [0, 0]", ...tags], "a, b")).rejects.toMatchObject({
    message: expect.stringContaining(message),
    span: { line: 2 + tags.length },
  });
});

test("flags stand in for the tags of their names, and may be repeated", async () => {
  const flags = [
    "--lower",
    "-1",
    "--subject-to",
    "a <= 1",
    "--subject-to",
    "b >= a",
    "--fixed",
    "a",
    "--upper",
    "",
  ];
  const { overrides } = parseCommandLine(["minimize", "f.ts", ...flags]);
  const { box, region } = await load(
    ["@start [0, 0]", "@upper 5", "@subjectTo a + b == 7"],
    "a, b",
    overrides,
  );
  expect([...box!.lower, ...box!.upper]).toEqual([0, -1, 0, none]);
  expect(region!.constraints.map(({ text }) => text)).toEqual(["a <= 1", "b >= a"]);
});

test("a quick fix gives each constraint a tag of its own", () => {
  const source = sourceOf(["@subjectTo a <= 1"], "a, b", bowl);
  const edits = editTags("/f.ts", source, "f", { subjectTo: "a <= 1\nb <= 2" });
  const edited = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
  expect(edited).toBe(sourceOf(["@subjectTo a <= 1", "@subjectTo b <= 2"], "a, b", bowl));
});
