/** A tag that says what is to be solved, where an option says how. Each is also a flag. */
export interface ProblemTagSpec {
  name: string;
  /** A switch needs no value. */
  kind: "expression" | "switch";
  description: string;
}

export const problemTagSpecs = [
  {
    name: "start",
    kind: "expression",
    description:
      "Where Downhill starts: an expression such as `[1, 2]`, `{ mu: 0, sigma: 1 }` or `Array(100).fill(1)`.",
  },
  {
    name: "via",
    kind: "expression",
    description:
      "An expression, run after the file, that leads to a nested function or a method: `fitLine(points)`.",
  },
  {
    name: "given",
    kind: "expression",
    description: "The parameters that are data, with their values: `{ rows: points }`.",
  },
  {
    name: "data",
    kind: "expression",
    description:
      "Fits the function, a model `(x, p)` or `(p) => (x) =>`, to `{ x, y }` or `{ x, y, sigma }` by least squares.",
  },
  {
    name: "lower",
    kind: "expression",
    description:
      "The lowest values allowed: in the start's shape, for a part of it as in `{ sigma: 0 }`, or one number for all.",
  },
  { name: "upper", kind: "expression", description: "The highest values allowed, written as for `lower`." },
  {
    name: "fixed",
    kind: "expression",
    description: "The variables that keep their starting values: `room, w[0]`.",
  },
  {
    name: "subjectTo",
    kind: "expression",
    description:
      "A comparison that the answer must meet, such as `a + b <= 1`. Repeat it for each. A side may be an array.",
  },
  {
    name: "residuals",
    kind: "switch",
    description: "The function returns an array, and f is the sum of its squares.",
  },
  { name: "maximize", kind: "switch", description: "Looks for the highest value, not the lowest." },
  {
    name: "global",
    kind: "switch",
    description:
      "Looks for the lowest of many minima: inside the bounds, or around the start where there are none.",
  },
  {
    name: "likelihood",
    kind: "switch",
    description:
      "f is a negative log-likelihood, or with `maximize` a log-likelihood, and so has error bars.",
  },
  {
    name: "profile",
    kind: "expression",
    description: "The variable of a fit whose profile interval is wanted.",
  },
] as const satisfies readonly ProblemTagSpec[];

export type ProblemTagName = (typeof problemTagSpecs)[number]["name"];

export const problemTagNames: readonly ProblemTagName[] = problemTagSpecs.map(({ name }) => name);

export const isProblemTag = (name: string): name is ProblemTagName =>
  problemTagNames.some((known) => known === name);

export const isSwitchTag = (name: string): boolean =>
  problemTagSpecs.some((spec) => spec.kind === "switch" && spec.name === name.toLowerCase());

/** A switch is on by being there. What follows it is prose, unless that says no. */
export const isSwitchOn = (value: string | undefined): boolean =>
  value !== undefined && !/^(false|no|off|0)$/i.test(value);
