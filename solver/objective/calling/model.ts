import { isFunctionNode, returnsOf } from "../definition";
import type { TagExpression } from "../expression";
import type { Measure, UserFunction } from "../objective";
import { SetupError } from "../setup-error";
import type { Signature } from "../signature";
import { readObservations } from "./observations";
import type { Supplies } from "./parameters";

function returnsFunction({ node, module }: UserFunction): boolean {
  const body = node ? module.code.slice(node.body.start, node.end) : "";
  const isLocalFunction = (name: string): boolean =>
    new RegExp(`function\\s+${name}\\b|\\b${name}\\s*=\\s*(function\\b|(\\([^()]*\\)|\\w+)\\s*=>)`).test(
      body,
    );
  return (node ? returnsOf(node) : []).some(
    ({ value }) =>
      isFunctionNode(value) ||
      (value.type === "Identifier" && /^\w+$/.test(value.name) && isLocalFunction(value.name)),
  );
}

/** The `minutes` of `{ x: minutes, y: celsius }`. A column that is computed in the tag has no name. */
function nameOfColumn({ text }: TagExpression, column: string): string | undefined {
  return new RegExp(`[{,]\\s*${column}\\s*:\\s*([\\w$.]+)\\s*[,}]`).exec(text)?.[1];
}

/** Reads `@data`, and claims the model's parameter for x in `supplied`, unless the model is curried. */
export function measureOfModel(
  model: UserFunction,
  { parameters }: Signature,
  supplied: Supplies,
  tag: TagExpression,
  value: unknown,
): Measure {
  const fail = (message: string): never => {
    throw new SetupError(message, tag.span);
  };
  const names = { x: nameOfColumn(tag, "x"), y: nameOfColumn(tag, "y") };
  const data = { ...readObservations(value, "@data", fail), names };
  const free = [...parameters.keys()].filter((i) => !supplied[i]);
  if (free.length < 2 || returnsFunction(model)) return { kind: "data", data, isCurried: true };

  const takesMany = (i: number): boolean => parameters[i].kind === "array" || parameters[i].kind === "object";
  let [place] = free;
  if (typeof data.x[0] === "number" && takesMany(place)) {
    // Only `(p, x)` can take a number as its x.
    if (free.length > 2 || takesMany(free[1])) {
      fail(
        `@data gives ${model.name} one x at a time, but its first parameter is no number. A model is \`(x, p) => y\`. For a function of all the points at once, use @residuals.`,
      );
    }
    place = free[1];
  }
  supplied[place] = { kind: "x" };
  return { kind: "data", data, isCurried: false };
}
