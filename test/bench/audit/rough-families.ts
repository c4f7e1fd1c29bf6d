import { curve, size, sumOver, type Dice, type Fit } from "./families";

const convex = { hasKinks: true, isConvex: true };

function parabola(dice: Dice, term: string): Fit {
  const [first, height] = [dice.magnitude(0.1, 300), size(dice)];
  const truth = [dice.normal() * first, dice.normal(), dice.normal() / first].map((value) => height * value);
  return curve(dice, "a + b * t + c * t * t", truth, [first, first + 20], term);
}

function decay(dice: Dice, term?: string, model = "a * Math.exp(-b * t) + c"): Fit {
  return curve(dice, model, [dice.between(2, 90), dice.between(0.2, 1), dice.between(1, 9)], [0, 8], term);
}

const edited = (fit: Fit, from: string | RegExp, to: string): Fit => ({
  ...fit,
  source: fit.source.replace(from, to),
});

/** Fits whose minima lie on kinks, or whose values have steps. */
export const roughFamilies: Record<string, (dice: Dice) => Fit> = {
  "Least absolute deviations": (dice) => ({ ...parabola(dice, "Math.abs(model - y)"), ...convex }),
  "Pinball loss, as a test": (dice) => {
    const share = dice.between(0.1, 0.9).toFixed(2);
    return {
      ...parabola(dice, `y > model ? ${share} * (y - model) : (1 - ${share}) * (model - y)`),
      ...convex,
    };
  },
  "Chebyshev fit": (dice) => {
    const worst = ["sum = Math.max(sum, $1);", "const miss = $1; if (miss > sum) sum = miss;"][
      Math.floor(2 * dice.unit())
    ];
    return { ...edited(parabola(dice, "Math.abs(model - y)"), /sum \+= (.*);/, worst), ...convex };
  },
  Lasso: (dice) => {
    const model = "a * Math.sin(t) + b * Math.cos(t) + c * t + d * Math.sin(1.2 * t) + e";
    const fit = curve(
      dice,
      model,
      [3, 0.05, -1, 0.02, 2].map((value) => value * dice.normal()),
      [0, 6],
    );
    const penalty = `${dice.magnitude(0.01, 30)} * [a, b, c, d, e].reduce((s, v) => s + Math.abs(v), 0)`;
    return { ...edited(fit, "return sum;", `return sum + ${penalty};`), ...convex };
  },
  "Hinge loss": (dice) => {
    const t = dice.list(8, 40, () => Number((2 * dice.normal()).toPrecision(4)));
    const y = t.map((value) => Math.sign(value * value - 2 + value + 2 * dice.normal()));
    const term = `Math.max(0, 1 - y * model) + ${dice.magnitude(1e-3, 0.3)} * (b * b + c * c)`;
    return { ...sumOver([-1, 0.5, 0.5], t, y, term, "a + b * t + c * t * t"), ...convex };
  },
  "Decay under absolute error": (dice) => ({ ...decay(dice, "Math.abs(model - y)"), hasKinks: true }),
  "Capped absolute error": (dice) => ({
    ...decay(dice, `Math.min(Math.abs(model - y), ${dice.magnitude(1, 30)})`),
    hasKinks: true,
  }),
  "Rectified units": (dice) => {
    const truth = [
      dice.between(1, 3),
      dice.between(2, 4),
      dice.between(-3, -1),
      dice.between(5, 7),
      dice.normal(),
    ];
    const model = "a * Math.max(0, t - b) + c * Math.max(0, t - d) + e";
    return { ...curve(dice, model, truth, [0, 10], "Math.abs(model - y)"), hasKinks: true };
  },
  "Sum written with toFixed": (dice) => {
    const digits = Math.floor(dice.between(2, 8));
    return {
      ...edited(decay(dice), "return sum;", `return Number(sum.toFixed(${digits}));`),
      stepAt: () => 10 ** -digits,
    };
  },
  "Sum written with toPrecision": (dice) => {
    const digits = Math.floor(dice.between(4, 9));
    const fit = edited(decay(dice), "return sum;", `return Number((1 + sum).toPrecision(${digits}));`);
    return { ...fit, stepAt: (f) => f * 10 ** (1 - digits) };
  },
  "Model from a table": (dice) => {
    const entries = Math.round(dice.magnitude(1e3, 1e6));
    const fit = decay(dice, undefined, `a * Math.exp(-Math.round(${entries} * b * t) / ${entries}) + c`);
    // A step in one term changes its square by twice its miss times the step.
    const step = fit.truth[0] / entries;
    return { ...fit, stepAt: (f) => step * (2 * Math.sqrt(f) + step) };
  },
};
