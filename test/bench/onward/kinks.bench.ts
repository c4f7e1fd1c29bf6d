import { diagnosed, subjectOf, subjectOfSource } from "../../diagnose/diagnosed";
import { fixtures } from "../../onward/fixtures";
import { regression } from "../../onward/support";
import type { BenchContext } from "../report/context";

const overRows = (term: string, total = "s") =>
  `let s = 0; for (let i = 0; i < X.length; i++) { const r = Y[i] - dot(X[i], x); s += ${term}; } return ${total};`;
const lasso = `let size = 0; for (const v of x) size += Math.abs(v); ${overRows("r * r", "s / (2 * X.length) + 0.03 * size")}`;
const variation =
  "let s = 0; for (let i = 0; i < x.length; i++) s += (x[i] - Y[i]) ** 2 / 2 + (i > 0 ? Math.abs(x[i] - x[i - 1]) : 0); return s;";

const large: [name: string, n: number, data: string, body: string][] = [
  ["Lasso, 200 rows", 500, regression(200, 500, 25), lasso],
  ["Lasso, 1,000 rows", 500, regression(1000, 500, 25), lasso],
  ["Absolute errors, 60,000 rows", 3, regression(60_000, 3), overRows("Math.abs(r)")],
  ["Absolute errors, 60,000 rows", 8, regression(60_000, 8), overRows("Math.abs(r)")],
  ["Pinball loss as a test, 60,000 rows", 4, regression(60_000, 4), overRows("r > 0 ? 0.9 * r : -0.1 * r")],
  [
    "Total variation",
    2000,
    `${regression(2000, 1)} Y.forEach((y, i) => (Y[i] = (Math.floor(i / 300) % 2) + 0.3 * draw()));`,
    variation,
  ],
];

/** `auto` on kinks, beside `lbfgs`, which stops at them. Times are of the processor, with the judge and the diagnosis. */
export async function run(context: BenchContext): Promise<void> {
  const problems = [
    ...fixtures("kinks").map(({ name, file }) => ({
      name,
      load: (method: string) => subjectOf({ file }, { method }),
    })),
    ...large.map(([name, n, data, body]) => ({
      name,
      load: (method: string) =>
        subjectOfSource(`${data}\n/** @start Array(${n}).fill(0) */\nfunction f(x) { ${body} }`, { method }),
    })),
  ];
  const rows: (string | number)[][] = [];
  for (const { name, load } of problems) {
    const [ours, plain] = [diagnosed(await load("auto")), diagnosed(await load("lbfgs"))];
    const { x, f, calls } = ours.result!;
    const [seconds, plainSeconds] = [ours, plain].map(({ seconds }) => seconds.run + seconds.diagnosis);
    const zeros = x.filter((value) => value === 0).length;
    rows.push([
      name,
      x.length,
      ours.status,
      f.toPrecision(13),
      zeros,
      calls,
      seconds.toFixed(2),
      (seconds / plainSeconds).toFixed(2),
      (plain.result!.f - f).toExponential(1),
    ]);
  }
  context.table(
    ["Problem", "n", "Status", "f", "Zeros", "Calls", "Seconds", "Time / lbfgs's", "lbfgs is above by"],
    rows,
  );
}
