import { readFileSync } from "node:fs";
import { join } from "node:path";

const saturation = "b1 * (1 - Math.exp(-b2 * x))";
const chwirut = "Math.exp(-b1 * x) / (b2 + b3 * x)";
const gauss =
  "b1 * Math.exp(-b2 * x) + b3 * Math.exp(-((x - b4) ** 2) / b5 ** 2) + b6 * Math.exp(-((x - b7) ** 2) / b8 ** 2)";
const lanczos = "b1 * Math.exp(-b2 * x) + b3 * Math.exp(-b4 * x) + b5 * Math.exp(-b6 * x)";
const cubicRatio = "(b1 + b2 * x + b3 * x ** 2 + b4 * x ** 3) / (1 + b5 * x + b6 * x ** 2 + b7 * x ** 3)";
const cycle = (cosine: string, sine: string, period: string): string =>
  `${cosine} * Math.cos((2 * Math.PI * x) / ${period}) + ${sine} * Math.sin((2 * Math.PI * x) / ${period})`;

/** The model of each NIST StRD nonlinear regression, as an expression in b1, b2, … and the predictors. */
const models: Record<string, string> = {
  Bennett5: "b1 * (b2 + x) ** (-1 / b3)",
  BoxBOD: saturation,
  Chwirut1: chwirut,
  Chwirut2: chwirut,
  DanWood: "b1 * x ** b2",
  ENSO: `b1 + ${cycle("b2", "b3", "12")} + ${cycle("b5", "b6", "b4")} + ${cycle("b8", "b9", "b7")}`,
  Eckerle4: "(b1 / b2) * Math.exp(-0.5 * ((x - b3) / b2) ** 2)",
  Gauss1: gauss,
  Gauss2: gauss,
  Gauss3: gauss,
  Hahn1: cubicRatio,
  Kirby2: "(b1 + b2 * x + b3 * x ** 2) / (1 + b4 * x + b5 * x ** 2)",
  Lanczos1: lanczos,
  Lanczos2: lanczos,
  Lanczos3: lanczos,
  MGH09: "(b1 * (x ** 2 + x * b2)) / (x ** 2 + x * b3 + b4)",
  MGH10: "b1 * Math.exp(b2 / (x + b3))",
  MGH17: "b1 + b2 * Math.exp(-x * b4) + b3 * Math.exp(-x * b5)",
  Misra1a: saturation,
  Misra1b: "b1 * (1 - (1 + (b2 * x) / 2) ** -2)",
  Misra1c: "b1 * (1 - (1 + 2 * b2 * x) ** -0.5)",
  Misra1d: "(b1 * b2 * x) / (1 + b2 * x)",
  Nelson: "b1 - b2 * x * Math.exp(-b3 * x2)",
  Rat42: "b1 / (1 + Math.exp(b2 - b3 * x))",
  Rat43: "b1 / (1 + Math.exp(b2 - b3 * x)) ** (1 / b4)",
  Roszman1: "b1 - b2 * x - Math.atan(b3 / (x - b4)) / Math.PI",
  Thurber: cubicRatio,
};

export interface NistFit {
  name: string;
  model: string;
  /** One row for each observation: the response that the model predicts, then the predictors. */
  rows: number[][];
  starts: number[][];
  certified: number[];
  standardErrors: number[];
}

const firstDataLine = 60;
const numbersIn = (text: string): number[] => text.trim().split(/\s+/).map(Number);

function readFit(folder: string, name: string): NistFit {
  const lines = readFileSync(join(folder, `${name}.dat`), "utf8").split(/\r?\n/);
  const parameters = lines
    .filter((line) => /^\s*b\d+ =/.test(line))
    .map((line) => numbersIn(line.split("=")[1]));
  const rows = lines
    .slice(firstDataLine)
    .filter((line) => line.trim() !== "")
    .map(numbersIn);
  return {
    name,
    model: models[name],
    // Nelson's model is stated for log y.
    rows: name === "Nelson" ? rows.map(([y, ...predictors]) => [Math.log(y), ...predictors]) : rows,
    starts: [0, 1].map((column) => parameters.map((row) => row[column])),
    certified: parameters.map((row) => row[2]),
    standardErrors: parameters.map((row) => row[3]),
  };
}

export function readNistFits(folder: string): NistFit[] {
  return Object.keys(models).map((name) => readFit(folder, name));
}

/** The fit as a user would write it: a plain sum of squares, with no gradient. */
export function sourceOf({ model, rows, certified }: NistFit): string {
  return `const rows = ${JSON.stringify(rows)};

export function misfit([${certified.map((_, i) => `b${i + 1}`).join(", ")}]: number[]): number {
  let sum = 0;
  for (const [y, ${rows[0].length > 2 ? "x, x2" : "x"}] of rows) sum += (${model} - y) ** 2;
  return sum;
}
`;
}

/** The same fit as the library's `leastSquares` takes it. */
export function residualsOf({ model, rows, certified }: NistFit): (b: number[]) => number[] {
  const names = certified.map((_, i) => `b${i + 1}`).join(", ");
  return new Function("rows", `return ([${names}]) => rows.map(([y, x, x2]) => ${model} - y);`)(rows);
}

/** The correct digits of the worst parameter. NIST certifies 11. */
export function correctDigits(x: ArrayLike<number>, certified: number[]): number {
  const error = Math.max(...certified.map((value, i) => Math.abs(x[i] / value - 1)));
  return error < 1 ? Math.min(11, -Math.log10(error)) : 0;
}
