/** Numbers in [0, 1) that a seed repeats. */
export function randomFrom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export class Dice {
  readonly unit: () => number;

  constructor(seed: number) {
    this.unit = randomFrom(seed);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.unit();
  }

  /** Evenly spread over the orders of magnitude. */
  magnitude(low: number, high: number): number {
    return low * (high / low) ** this.unit();
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.unit())) * Math.cos(2 * Math.PI * this.unit());
  }

  list(low: number, high: number, item: (share: number) => number): number[] {
    const count = Math.floor(this.between(low, high + 1));
    return Array.from({ length: count }, (_, i) => item((i + 0.5) / count));
  }
}

/** A generated objective, as the source of a function `objective`, with the parameters that made its data. */
export interface Fit {
  source: string;
  truth: number[];
  /** Its minima lie on kinks. */
  hasKinks?: boolean;
  /** Then any lower point refutes a claim, however far away. */
  isConvex?: boolean;
  /** The height of its steps, given its value. */
  stepAt?(f: number): number;
}

const names = ["a", "b", "c", "d", "e"];
const rounded = (value: number): number => Number(value.toPrecision(6));

/** f = Σ term over rows of t and y. `term` may use `model`. */
export function sumOver(truth: number[], t: number[], y: number[], term: string, model = "0"): Fit {
  const source = `const rows = ${JSON.stringify(t.map((value, i) => [value, y[i]]))};
function objective([${names.slice(0, truth.length)}]) {
  let sum = 0;
  for (const [t, y] of rows) {
    const model = ${model};
    sum += ${term};
  }
  return sum;
}`;
  return { source, truth };
}

function predictions(model: string, truth: number[], t: number[]): number[] {
  const predict = new Function(...names.slice(0, truth.length), "t", `return ${model};`);
  return t.map((value) => predict(...truth, value));
}

/** A curve with noise of up to a tenth of its spread, and now and then with none. */
export function curve(
  dice: Dice,
  model: string,
  truth: number[],
  [from, to]: number[],
  term = "(model - y) ** 2",
): Fit {
  const t = dice.list(truth.length + 4, 30, (share) => rounded(from + (to - from) * share));
  const exact = predictions(model, truth, t);
  const noise = dice.unit() < 0.1 ? 0 : dice.magnitude(1e-3, 0.1) * (Math.max(...exact) - Math.min(...exact));
  const y = exact.map((value) => (noise === 0 ? value : rounded(value + noise * dice.normal())));
  return sumOver(truth, t, y, term, model);
}

export const size = (dice: Dice): number => dice.magnitude(1e-4, 1e5);

export const smoothFamilies: Record<string, (dice: Dice) => Fit> = {
  "Decay to a floor": (dice) => {
    const [height, span] = [size(dice), size(dice)];
    const truth = [height, dice.between(1, 6) / span, height * dice.between(-1, 1)];
    return curve(dice, "a * Math.exp(-b * t) + c", truth, [0, span]);
  },
  "Two decays": (dice) => {
    const slow = dice.between(0.2, 1);
    const truth = [dice.between(1, 10), slow, dice.between(-10, 10), slow * dice.magnitude(1.2, 8)];
    return curve(dice, "a * Math.exp(-b * t) + c * Math.exp(-d * t)", truth, [0, 6]);
  },
  "Growth by calendar year": (dice) => {
    const [rate, first] = [dice.magnitude(0.002, 0.1), dice.magnitude(10, 2000)];
    return curve(dice, "a * Math.exp(b * t)", [Math.exp(-rate * first), rate], [first, first + 30]);
  },
  "Logistic growth": (dice) => {
    const truth = [size(dice), dice.between(0.3, 1.5), dice.between(4, 16)];
    return curve(dice, "a / (1 + Math.exp(-b * (t - c)))", truth, [0, 12]);
  },
  Saturation: (dice) => {
    const half = size(dice);
    return curve(dice, "(a * t) / (b + t)", [size(dice), half], [0, half * dice.magnitude(0.05, 20)]);
  },
  "Power law": (dice) =>
    curve(
      dice,
      "a * t ** b + c",
      [size(dice), dice.between(-2, 3), dice.normal()],
      [1, dice.magnitude(3, 1e3)],
    ),
  "Peak on a baseline": (dice) => {
    const [height, centre, width] = [size(dice), dice.magnitude(1, 1e3), dice.magnitude(0.5, 20)];
    const truth = [height, centre, width, height * dice.unit()];
    const model = "a * Math.exp(-0.5 * ((t - b) / c) ** 2) + d";
    return curve(dice, model, truth, [centre - 4 * width, centre + 4 * width]);
  },
  "Damped sine": (dice) => {
    const truth = [dice.between(1, 5), dice.between(0.5, 3), dice.between(0, 3), dice.between(0.05, 0.5)];
    return curve(dice, "a * Math.sin(b * t + c) * Math.exp(-d * t)", truth, [0, 8]);
  },
  "Parabola far from 0": (dice) => {
    const first = dice.magnitude(1, 1e4);
    const truth = [dice.normal() * first, dice.normal(), dice.normal() / first];
    return curve(dice, "a + b * t + c * t * t", truth, [first, first + 20]);
  },
  "Redundant parameters": (dice) => {
    const truth = [dice.between(1, 20), dice.between(0.2, 1), dice.normal(), dice.between(1, 10)];
    const model = dice.unit() < 0.5 ? "a * Math.exp(c - b * t) + d" : "a * d * t + b + c";
    return curve(dice, model, truth, [0, 8]);
  },
  "Huber's loss": (dice) => {
    const huber = "Math.abs(model - y) < 1 ? (model - y) ** 2 / 2 : Math.abs(model - y) - 0.5";
    return curve(
      dice,
      "a + b * Math.sqrt(t) + c * t",
      [dice.normal(), 30 * dice.normal(), 5 * dice.normal()],
      [0, 50],
      huber,
    );
  },
  "Broken line": (dice) => {
    const truth = [dice.between(30, 70), dice.between(10, 50), dice.between(0, 0.3), dice.between(0.6, 2)];
    return curve(dice, "b + (t < a ? c : d) * (t - a)", truth, [10, 90]);
  },
  "Logistic regression": (dice) => {
    const truth = [dice.normal(), dice.between(0.3, 4)];
    const t = dice.list(5, 40, () => rounded(2 * dice.normal()));
    const model = "1 / (1 + Math.exp(-(a + b * t)))";
    const y = predictions(model, truth, t).map((p) => Number(dice.unit() < p));
    return sumOver(truth, t, y, "-(y * Math.log(model) + (1 - y) * Math.log(1 - model))", model);
  },
  "Weibull likelihood": (dice) => {
    const truth = [dice.between(0.8, 4), dice.magnitude(1, 1e3), dice.magnitude(0.1, 100)];
    const t = dice.list(15, 40, () =>
      rounded(truth[2] + truth[1] * (-Math.log(1 - dice.unit())) ** (1 / truth[0])),
    );
    return sumOver(truth, t, t, "model ** a - Math.log(a / b) - (a - 1) * Math.log(model)", "(t - c) / b");
  },
  "Normal mixture": (dice) => {
    const truth = [
      dice.between(-3, -1),
      dice.between(1, 3),
      dice.between(-0.7, 0.3),
      dice.between(-0.7, 0.3),
      dice.normal(),
    ];
    const t = dice.list(15, 40, () => {
      const part = Number(dice.unit() < 0.5);
      return rounded(truth[part] + Math.exp(truth[2 + part]) * dice.normal());
    });
    const bell = (mean: string, logWidth: string): string =>
      `Math.exp(-0.5 * ((t - ${mean}) / Math.exp(${logWidth})) ** 2 - ${logWidth})`;
    const density = `(${bell("a", "c")} + Math.exp(e) * ${bell("b", "d")}) / (1 + Math.exp(e))`;
    return sumOver(truth, t, t, "-Math.log(model)", density);
  },
  "Rounded misfit with a penalty": (dice) => {
    const term = `Math.round(1e${Math.floor(dice.between(3, 8))} * (model - y) ** 2) / 1e7 + 1e-6 * (a * a + b * b)`;
    return curve(dice, "a * Math.exp(-b * t)", [dice.between(2, 9), dice.between(0.2, 1)], [0, 6], term);
  },
};

/** Starts as people choose them: near the truth, of the right order, or all ones. */
export function scatteredStart(dice: Dice, truth: number[]): number[] {
  const style = dice.unit();
  const spread = style < 0.4 ? 0.3 : 1.2;
  return truth.map((value) =>
    style > 0.85 ? 1 : Number((value * Math.exp(spread * dice.normal())).toPrecision(3)),
  );
}
