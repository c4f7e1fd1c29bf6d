import type { SolverOptions } from "./solver-options";

/** An option that is unknown, of the wrong kind or out of range. */
export class OptionError extends Error {
  override readonly name = "OptionError";

  constructor(
    readonly option: string,
    message: string,
  ) {
    super(message);
  }
}

type OptionName = keyof SolverOptions;

/** A number, the number of variables, or the value of an option declared earlier. */
type Bound = number | "n" | OptionName;

export interface Parameter {
  default: number | string;
  above?: Bound;
  atLeast?: Bound;
  below?: Bound;
  atMost?: Bound;
}

export type ParameterTable = { [Name in OptionName]?: Parameter };

export type ParameterOverrides = { [Name in OptionName]?: Partial<Parameter> };

/** Values in force. Only those that a part of the run has declared are there. */
export type ParameterValues = Readonly<Required<SolverOptions>>;

/** A parameter that lies strictly between 0 and 1. */
export function fraction(value: number): Parameter {
  return { default: value, above: 0, below: 1 };
}

const sides = [
  { key: "above", words: "above", holds: (value: number, bound: number) => value > bound },
  { key: "atLeast", words: "at least", holds: (value: number, bound: number) => value >= bound },
  { key: "below", words: "below", holds: (value: number, bound: number) => value < bound },
  { key: "atMost", words: "at most", holds: (value: number, bound: number) => value <= bound },
] as const;

/** Such as "above 0 and below 0.5". */
export function describeRange(parameter: Parameter, show: (bound: Bound) => string = String): string {
  return sides
    .flatMap(({ key, words }) => (parameter[key] === undefined ? [] : `${words} ${show(parameter[key])}`))
    .join(" and ");
}

/** Gathers the values that the parts of a run declare, checking each against its range. */
export class ParameterReader {
  readonly values: Record<string, number | string> = {};

  constructor(
    private readonly options: SolverOptions,
    private readonly n: number | undefined,
  ) {}

  /** `overrides` amends the parameters that `table` declares, and adds none. The first default read wins. */
  read(owner: string, table: ParameterTable = {}, overrides: ParameterOverrides = {}): void {
    for (const [name, declared] of Object.entries(table) as [OptionName, Parameter][]) {
      const parameter = { ...declared, ...overrides[name] };
      const fallback = parameter.default === "n" ? (this.n ?? "n") : parameter.default;
      const value = this.options[name] ?? this.values[name] ?? fallback;
      if (typeof value === "number") this.checkRange(owner, name, value, parameter);
      this.values[name] = value;
    }
  }

  private checkRange(owner: string, name: OptionName, value: number, parameter: Parameter): void {
    const inRange = sides.every(({ key, holds }) => {
      const bound = this.valueOf(parameter[key]);
      return bound === undefined || holds(value, bound);
    });
    if (inRange) return;
    const range = describeRange(parameter, (bound) =>
      typeof bound === "number" ? String(bound) : `${bound} (${this.valueOf(bound)})`,
    );
    const source = this.options[name] === undefined ? "its default is" : "it is";
    throw new OptionError(
      name,
      `${name} must be ${range}${owner && ` for ${owner}`}, but ${source} ${value}.`,
    );
  }

  private valueOf(bound: Bound | undefined): number | undefined {
    if (typeof bound !== "string") return bound;
    return bound === "n" ? this.n : Number(this.values[bound]);
  }
}
