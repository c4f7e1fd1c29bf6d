/** Random objectives of six variables, dense in what a reverse sweep gets wrong: aliases, overwrites and jumps. */

interface Names {
  /** Numbers that can be read, and those of them that can be assigned. */
  numbers: string[];
  variables: string[];
  /** Whole numbers that are never negative. */
  indices: string[];
  /** Arrays of at least three numbers. */
  arrays: string[];
  /** Objects with the numbers `u` and `w`. */
  records: string[];
  /** Functions of two numbers. */
  functions: string[];
  jumps: string[];
  /** Assignments are rare in some loops, so that these can be fused. */
  calm: boolean;
}

const HEADER = `
const data = [0.3, -1.2, 0.7, 2.1];
const points = [{ u: 0.5, w: -0.25 }, { u: 1.5, w: 0.75 }, { u: -0.6, w: 1.1 }];
const edges = [[0, 1], [1, 2], [2, 0]];
const buffer = new Float64Array(4);
const work = { rows: [[0, 0, 0], [0, 0, 0]], state: { u: 0, w: 0 } };
let front = [0, 0, 0], back = [0, 0, 0], shared = 0;
function reset() {
  buffer.fill(0.5);
  for (const row of work.rows) row.fill(-0.25);
  work.state.u = work.state.w = shared = 0.75;
  for (let i = 0; i < 3; i++) front[i] = back[i] = i / 4;
}
function dot(a, b) { let s = 0; for (let i = 0; i < 3; i++) s += a[i] * b[i]; return s; }
function addScaled(to, factor, from) { for (let i = 0; i < 3; i++) to[i] += factor * from[i]; return to; }
function ordered(a, b) { if (a < b) return [a, b]; return [b, a]; }
const polar = (r, t) => ({ u: r * Math.cos(t), w: r * Math.sin(t) });
function firstAbove(list, limit) { for (const v of list) if (v > limit) return v; return limit; }
`;

export function randomProgram(random: () => number): string {
  let count = 0;
  const fresh = (prefix: string) => `${prefix}${count++}`;
  const below = (n: number) => Math.floor(random() * n);
  const pick = <T>(items: T[]) => items[below(items.length)];
  const oneOf = (...makers: (() => string)[]) => pick(makers)();
  const plus = (names: Names, key: Exclude<keyof Names, "calm">, ...more: string[]): Names => ({
    ...names,
    [key]: [...names[key], ...more, ...more],
  });
  const usesState = random() < 0.4;

  const index = (names: Names) =>
    random() < 0.3 ? `${below(3)}` : `(${pick(names.indices)} + ${below(3)}) % 3`;
  const element = (names: Names) => `${pick(names.arrays)}[${index(names)}]`;
  const field = (names: Names) =>
    pick(names.records) + pick([".u", ".w", `[${pick(names.indices)} % 2 ? "u" : "w"]`]);
  const test = (names: Names): string =>
    oneOf(
      () => `${number(names, 1)} > ${number(names, 0)}`,
      () => `${pick(names.indices)} % 2 === ${below(2)}`,
      () => `(${pick(names.indices)} > 0 ${pick(["&&", "||"])} ${number(names, 0)} < 0.4)`,
    );

  function number(names: Names, depth: number): string {
    if (depth === 0) {
      return oneOf(
        () => pick(names.numbers),
        () => pick(names.numbers),
        () => element(names),
        () => element(names),
        () => field(names),
        () => pick([`data[${index(names)}]`, `(${(random() * 2 - 1).toFixed(2)})`]),
      );
    }
    const part = (inner = names) => number(inner, below(depth));
    const [v, i] = [fresh("v"), fresh("i")];
    const callback = plus(plus(names, "numbers", v), "indices", i);
    return oneOf(
      () => `(${part()} ${pick(["+", "-"])} ${part()})`,
      () => `(${part()} * ${part()})`,
      () => `(${part()} / (2 + ${part()} ** 2))`,
      () => `Math.${pick(["sin", "cos", "atan", "tanh", "abs", "asinh"])}(${part()})`,
      () => `Math.${pick(["max", "min", "hypot"])}(${part()}, ${pick([part(), `...${pick(names.arrays)}`])})`,
      () => `(${test(names)} ? ${part()} : ${part()})`,
      () => `${pick(names.functions)}(${part()}, ${part()})`,
      () => `dot(${array(names, 0)}, ${array(names, depth - 1)})`,
      () => `firstAbove(${array(names, 0)}, ${part()})`,
      () =>
        `${array(names, depth - 1)}.reduce((t, ${v}, ${i}) => t ${pick(["+", "-", "* 0.5 +"])} ${part(callback)}, 0)`,
      () => (names.calm ? part() : `(${pick(names.variables)} = ${part()})`),
    );
  }

  function array(names: Names, depth: number): string {
    if (depth === 0) return pick(names.arrays);
    const part = (inner = names) => number(inner, below(depth));
    const [v, i] = [fresh("v"), fresh("i")];
    return oneOf(
      () => `[${part()}, ${part()}, ${part()}]`,
      () =>
        `${array(names, depth - 1)}.map((${v}, ${i}) => ${part(plus(plus(names, "numbers", v), "indices", i))})`,
      () => `Array.from({ length: 3 }, (_, ${i}) => ${part(plus(names, "indices", i))})`,
      () => `${array(names, depth - 1)}.slice(-3)`,
      () => `[${part()}, ...${pick(names.arrays)}.slice(0, 3)]`,
      () => `new ${pick(["Array", "Float64Array"])}(3).fill(${part()})`,
      () => `(${test(names)} ? ${pick(names.arrays)} : ${pick(names.arrays)})`,
      () => `[${pick(names.arrays)}, ${pick(names.arrays)}, [1, 2, 3]][${index(names)}]`,
      () => `Float64Array.from(${pick(names.arrays)}).subarray(-3)`,
    );
  }

  /** Each adds its names to `names`. */
  function declaration(names: Names): string {
    const [name, other] = [fresh("a"), fresh("a")];
    const declare = (code: string, ...keys: Exclude<keyof Names, "calm">[]) => {
      for (const key of keys) Object.assign(names, plus(names, key, name));
      return code;
    };
    return oneOf(
      () => declare(`const ${name} = ${number(names, 2)};`, "numbers"),
      () => declare(`let ${name} = ${number(names, 1)};`, "numbers", "variables"),
      () => declare(`const ${name} = ${array(names, 2)};`, "arrays"),
      () => declare(`const ${name} = ${array(names, 1)};`, "arrays"),
      () =>
        declare(`const [${other}, ${name}] = ordered(${number(names, 1)}, ${number(names, 0)});`, "numbers"),
      () => declare(`const ${name} = polar(${number(names, 1)}, ${number(names, 0)});`, "records"),
      () => declare(`const ${name} = { ...${pick(names.records)}, w: ${number(names, 1)} };`, "records"),
      () =>
        declare(
          `const ${name} = ${test(names)} ? ${pick(names.records)} : ${pick(names.records)};`,
          "records",
        ),
      () => {
        const inner = { ...plus(names, "numbers", other), functions: ["Math.atan2"], jumps: [] as string[] };
        inner.jumps = [`return ${number(inner, 0)};`];
        return declare(
          `const ${name} = (${other}, q) => { ${block(inner, 1)} return q * ${number(inner, 1)}; };`,
          "functions",
        );
      },
    );
  }

  function overwrite(names: Names): string {
    const place = () =>
      oneOf(
        () => pick(names.variables),
        () => element(names),
        () => field(names),
      );
    return oneOf(
      () => `${place()} ${pick(["=", "+=", "-=", "*="])} Math.sin(${number(names, 2)});`,
      () => `${place()} = ${pick([number(names, 0), "0.5"])};`,
      () => {
        const [a, b] = [place(), place()];
        return `[${a}, ${b}] = [${b}, ${a}];`;
      },
      () => `addScaled(${pick(names.arrays)}, Math.cos(${number(names, 0)}) / 2, ${pick(names.arrays)});`,
      () => pick([`grown.push(${number(names, 1)});`, "if (grown.length > 3) sum += grown.pop();"]),
      () => pick([`cursor = ${array(names, below(2))};`, `${pick(names.arrays)}.reverse();`]),
      () => (usesState ? "[front, back] = [back, front];" : `${pick(names.variables)}++;`),
    );
  }

  function loop(outer: Names, depth: number): string {
    const [i, v, label] = [fresh("i"), fresh("v"), fresh("label")];
    const calm = outer.calm || random() < 0.5;
    const names = {
      ...plus(outer, "jumps", "break;", "continue;", `break ${label};`, `continue ${label};`),
      calm,
    };
    const counted = () => block(plus(names, "indices", i), depth);
    return oneOf(
      () => `${label}: for (let ${i} = 0; ${i} < 3; ${i}++) { ${counted()} }`,
      () => `${label}: for (let ${i} = 4; ${i} > ${pick(names.indices)}; ${i} -= 2) { ${counted()} }`,
      () => `{ let ${i} = 0; ${label}: while (${i}++ < 2) { ${counted()} } }`,
      () => `{ let ${i} = 0; ${label}: do { ${counted()} } while (++${i} < 2); }`,
      () =>
        `${label}: for (const ${v} of ${pick(names.arrays)}.slice(0, 3)) { ${block(plus(names, "numbers", v), depth)} }`,
      () => `${label}: for (const { u: ${v} } of points) { ${block(plus(names, "numbers", v), depth)} }`,
      () => `${label}: for (const [, ${i}] of edges) { ${counted()} }`,
    );
  }

  /** Two sums that could be fused, unless the second looks at the first. */
  function runningSums(outer: Names): string {
    const [first, second, i] = [fresh("s"), fresh("s"), fresh("i")];
    const names = { ...plus(outer, "indices", i), numbers: ["x[0]", "x[2]"], calm: true };
    const weight = pick(["1", first, `[${first}, 1][${i} % 2]`, `(${first} > 0 ? 1 : 2)`]);
    const restart = pick(["", "", `if (${test(names)}) ${first} = 0;`]);
    return `{ let ${first} = ${number(outer, 0)}, ${second} = 0;
    for (let ${i} = 0; ${i} < 3; ${i}++) {
      ${restart} ${first} += ${number(names, 1)}; ${second} -= ${weight} * ${number(names, 1)};
    }
    sum += ${first} / 2 + ${second}; }`;
  }

  function statement(names: Names, depth: number): string {
    const accumulate = () =>
      `${pick(["sum", "sum", pick(names.variables)])} ${pick(["+=", "-="])} ${number(names, 2)};`;
    const simple = [
      accumulate,
      accumulate,
      () => declaration(names),
      () => (names.calm && random() < 0.8 ? accumulate() : overwrite(names)),
      () => (random() < 0.5 ? `if (${test(names)}) ${pick(names.jumps)}` : accumulate()),
    ];
    if (depth === 0) return oneOf(...simple);
    const inner = () => block(names, depth - 1);
    return oneOf(
      ...simple,
      () => runningSums(names),
      () => loop(names, depth - 1),
      () => loop(names, depth - 1),
      () => `if (${test(names)}) { ${inner()} ${pick(["", pick(names.jumps)])} } else { ${inner()} }`,
      () =>
        `switch (${index(names)}) { case 0: { ${inner()} } default: { ${inner()} break; } case 2: { ${inner()} } }`,
    );
  }

  function block(outer: Names, depth: number, length = 1 + below(3)): string {
    const names = { ...outer };
    return Array.from({ length }, () => statement(names, depth)).join("\n");
  }

  const names: Names = {
    numbers: ["p", "q", "sum", ...(usesState ? ["shared"] : [])],
    variables: ["p", "q", ...(usesState ? ["shared"] : [])],
    indices: ["one"],
    arrays: ["x", "grown", "cursor", ...(usesState ? ["buffer", "front", "back", "work.rows[one]"] : ["x"])],
    records: ["record", ...(usesState ? ["work.state"] : [])],
    functions: ["Math.atan2"],
    jumps: ["return sum + p;"],
    calm: random() < 0.3,
  };
  // Half of the programs never read the sum, as most real ones do not.
  if (random() < 0.5) names.numbers = names.numbers.filter((name) => name !== "sum");
  return `${HEADER}
/** @start [0.3, -0.8, 0.5, 1.1, -0.4, 0.9] */
export function f(x) {
  ${usesState ? "reset();" : ""}
  const one = x.length - 5, grown = [x[3], 0.5, x[4]], record = { u: x[5], w: 0.25 };
  let sum = 0, p = x[0] * x[4], q = x[3], cursor = [x[5], x[1], 2];
  ${block(names, 2, 2 + below(4))}
  return ${pick(["sum", "sum / 3 - q", "Math.sin(sum) * p", `sum + ${number(names, 2)}`, "sum + dot(cursor, grown) + record.u * x[1]"])};
}`;
}
