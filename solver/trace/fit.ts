import type { SourceSpan } from "./finding";

/** An expression of the user's code. */
export interface Quoted {
  span: SourceSpan;
  text: string;
}

/** Data that the points of a series can be laid out along. */
export interface Axis {
  name: string;
  values: number[];
}

export interface Curve {
  x: number[];
  y: number[];
}

/** The terms of the form (model − datum)² that one expression makes, in the order of their evaluation. */
export interface Series extends Quoted {
  /** What the code calls the datum. */
  name: string;
  data: number[];
  model: number[];
  /** The model at the start. Absent when the start has other terms. */
  start?: number[];
  /** With `@data`'s sigma. */
  sigma?: number[];
  axes: Axis[];
  /** Whether the model is a function of the first axis. */
  hasOwnX: boolean;
  /** The model between the points, along that axis, when they are few. */
  curves?: { fitted: Curve; start?: Curve };
}

/** The terms that one expression adds to f. */
export interface Part extends Quoted {
  count: number;
  total: number;
  /** What each term adds, with its weight and sign. Empty when a series shows them all. */
  terms: number[];
}

/** What f is made of at the result. */
export interface FitReport {
  series: Series[];
  /** Largest first. */
  parts: Part[];
  /** The parts too small to be listed, together. */
  rest?: { count: number; total: number };
  /** What all parts add up to. It is f, unless f is a root or a logarithm of it. */
  sum: number;
  isInnerSum: boolean;
  /** False when the evaluation was not recorded, so that a term has no values of its own. */
  isRecorded: boolean;
  /** What the report leaves out, and why. */
  caveat?: string;
}

/** One term of a `FitReport`. */
export interface TermRef {
  of: "series" | "parts";
  group: number;
  index: number;
}

/** Where the debugger stops for a term: before a statement's nth execution, counted from 1. */
export interface Stop {
  file: string;
  /** The statement's expression, in the file's code without its types. */
  start: number;
  end: number;
  visit: number;
}

export interface TermReport {
  span: SourceSpan;
  /** The variables and elements that tell this term from the others. */
  locals: [text: string, value: number][];
  stop?: Stop;
}
