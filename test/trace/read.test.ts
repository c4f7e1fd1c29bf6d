import fc from "fast-check";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readTraceFile, writeTraceFile } from "../../solver/trace/file";
import { parse, stringify } from "../../solver/trace/json";
import { readTrace } from "../../solver/trace/read";
import { temporaryFolder } from "../support/files";

// Written by the first release. It must open, whole, in every later one: never change it.
const versionOne = fileURLToPath(new URL("fixtures/version-1.downhill.jsonl", import.meta.url));
const text = readFileSync(versionOne, "utf8");
const lines = text.trimEnd().split(/\r?\n/);

test("a version 1 run opens whole", () => {
  const { trace, warning } = readTraceFile(versionOne);
  expect(warning).toBeUndefined();
  expect([trace.header, ...trace.iterations, trace.result]).toEqual(lines.map(parse));
  expect(trace.header).toMatchObject({ version: 1, function: "objective", n: 3 });
  expect(trace.result).toMatchObject({
    status: "converged",
    diagnostics: [{ code: "not-finite", severity: "info" }],
  });
  expect(trace.result.f).toBeCloseTo(-17.000060961, 8);
  const trials = trace.iterations.flatMap((iteration) => iteration.trials);
  expect(trials.map(({ phi }) => phi)).toContainEqual(NaN);
  expect(trials.map(({ bracket }) => bracket[1])).toContain(Infinity);
});

// Between them they have trust-region steps, a bound, statistics and several starts. Never change these either.
test.each([
  [
    "version-2",
    { statistics: { standardErrors: [expect.any(Number), expect.any(Number), null], profile: { index: 1 } } },
  ],
  ["version-2-global", { minima: [{ hits: expect.any(Number) }] }],
])("a run in %s opens whole", (name, result) => {
  const file = fileURLToPath(new URL(`fixtures/${name}.downhill.jsonl`, import.meta.url));
  const { trace, warning } = readTraceFile(file);
  expect(warning).toBeUndefined();
  const records = readFileSync(file, "utf8").trimEnd().split(/\r?\n/).map(parse);
  expect([trace.header, ...trace.iterations, trace.result]).toEqual(records);
  expect(trace.header).toMatchObject({ version: 2, region: { lower: [-Infinity, 0.5, 0] } });
  expect(trace.iterations[0].trials[0]).toMatchObject({
    region: { radius: expect.any(Number) },
    x: expect.any(Array),
  });
  expect(trace.result).toMatchObject({ atBounds: [{ variable: "floor" }], ...result });
});

test("numbers stay numbers and text stays text through JSON", () => {
  const number = fc.oneof(
    fc.double().map((value) => value + 0),
    fc.constantFrom(NaN, Infinity, -Infinity),
  );
  const string = fc.oneof(fc.string(), fc.constantFrom("NaN", "'NaN", "Infinity", "''-Infinity"));
  fc.assert(
    fc.property(fc.array(fc.oneof(number, string)), (values) => {
      expect(parse(stringify({ values }))).toEqual({ values });
    }),
    { seed: 1 },
  );
});

describe("a damaged run", () => {
  test("cut anywhere after its header opens as far as it goes", () => {
    fc.assert(
      fc.property(fc.integer({ min: lines[0].length + 1, max: text.length - 3 }), (length) => {
        const cut = text.slice(0, length);
        const { trace, warning } = readTrace(cut);
        expect(trace.iterations).toHaveLength(lines.filter((line) => cut.includes(line)).length - 1);
        expect(warning).toContain("cut short");
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test("names the line and the field that is wrong", () => {
    const { trace, warning } = readTrace(lines.with(3, lines[3].replace(/"trials":\[/, "$&7,")).join("\n"));
    expect(warning).toContain('line 4: its field "trials.0" is missing or wrong');
    expect(trace.iterations).toHaveLength(2);
  });

  test.each([
    ["", "the file is empty"],
    ['{"hello":1}', "not a saved Downhill run"],
    [lines[0].slice(0, 80), "header of this run is damaged"],
    [lines[0].replace('"n":3', '"n":4'), 'field "shape"'],
    ['{"type":"header","format":"downhill-trace","version":99}', "saved by a newer Downhill, in format 99"],
  ])("that cannot open says why: %#", (content, message) =>
    expect(() => readTrace(content)).toThrow(message),
  );
});

describe("files", () => {
  test("saved again by another editor give the same run", () => {
    const folder = temporaryFolder({ run: Buffer.from(`\uFEFF${lines.join("\r\n")}\r\n\r\n`, "utf16le") });
    expect(readTraceFile(join(folder, "run"))).toEqual(readTrace(text));
  });

  test("are replaced whole or not at all", async () => {
    const folder = temporaryFolder({ run: "old" });
    const path = join(folder, "run");
    const { trace } = readTrace(text);
    await expect(writeTraceFile(path, { ...trace, result: { ...trace.result, f: 1n } })).rejects.toThrow();
    expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["run"], "old"]);
    await writeTraceFile(path, trace);
    expect(readTraceFile(path)).toEqual({ trace });
  });

  test("past the limit are refused unread", () => {
    const path = join(temporaryFolder(), "run");
    writeFileSync(path, text);
    truncateSync(path, 600 * 2 ** 20);
    expect(() => readTraceFile(path)).toThrow("500 MB at most");
  });
});
