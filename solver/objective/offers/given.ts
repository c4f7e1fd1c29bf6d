import ts from "typescript";
import type { Fix } from "../../trace/finding";
import { suggestValue, type Declared } from "../declared";
import type { ObjectiveDeclaration } from "../find";
import { isFunctionSyntax, variablesOf } from "../signature";
import { returnedBy, variablesUnder } from "../syntax";
import { tagNamed } from "../tags";
import { assignConstants, constantsFor, constantsOf, dataNames } from "./constants";

/** A sentence or two on what would help, and the edits that do it. */
export interface Offer {
  advice: string;
  fixes: Fix[];
}

const maxAlternatives = 3;
const variableNames = /^(p|w|theta|beta|params|parameters|weights|coefs|coeffs|coefficients)$/;

/** Whether the function assigns to entries of the parameter, as it would to a gradient. */
function isFilledIn({ fn }: ObjectiveDeclaration, { name }: Declared): boolean {
  return variablesUnder(fn?.body ?? ts.factory.createBlock([])).some(({ text, parent }) => {
    const isEntry = ts.isElementAccessExpression(parent) || ts.isPropertyAccessExpression(parent);
    const { parent: outer } = parent;
    const isTarget =
      ts.isBinaryExpression(outer) && outer.left === parent && /^[-+]?=$/.test(outer.operatorToken.getText());
    return text === name && isEntry && isTarget;
  });
}

export const suggestStart = (parameters: Declared[]): string => {
  const { variables } = variablesOf(parameters, false);
  return variables.kind === "unknown" ? "[1, 1]" : suggestValue(variables);
};

/** For a function whose parameters do not all look like variables: the tags that say what the others are. */
export function offerForParameters(declaration: ObjectiveDeclaration): Offer | undefined {
  const { signature, tags } = declaration;
  const required = signature.parameters.filter(({ optional }) => !optional);
  if (required.length < 2 || tagNamed(tags, "given") || tagNamed(tags, "data")) return undefined;
  const constants = constantsOf(declaration);
  const own = required.find(({ name }) => variableNames.test(name ?? "")) ?? required[0];
  const isData = (parameter: Declared): boolean => {
    const { name, kind } = parameter;
    if (parameter === own || name === undefined) return false;
    if (kind !== "number" && kind !== "unknown") return true;
    if (own.kind !== "unknown") return own.kind !== "number";
    // The source shows nothing of either, so their names must.
    return (
      kind === "unknown" && (dataNames.test(name) || constants.some((constant) => constant.name === name))
    );
  };
  const others = required.filter(isData);
  const start: Fix["tags"] = tagNamed(tags, "start")
    ? {}
    : { start: suggestStart(required.filter((each) => !others.includes(each))) };

  const filled = others.find((parameter) => isFilledIn(declaration, parameter))?.name;
  if (filled !== undefined) {
    if (tags.some(({ name, value }) => name === "gradient" && value === filled)) return undefined;
    const fixes = [{ title: `Add @gradient ${filled}`, tags: { ...start, gradient: filled } }];
    return {
      advice: `If \`${filled}\` is a gradient that it fills in, say so with \`@gradient ${filled}\`.`,
      fixes,
    };
  }
  if (
    required.length === 2 &&
    required[0].kind === "number" &&
    ["array", "object"].includes(required[1].kind)
  ) {
    const isFit = required[1] === own || constantsFor(required[1], constants).length === 0;
    if (isFit)
      return offerData(declaration, tagNamed(tags, "start") ? {} : { start: suggestStart([required[1]]) });
  }
  if (others.length === 0) return undefined;

  const names = others.map(({ name }) => name);
  const choices =
    others.length === 1
      ? constantsFor(others[0], constants)
          .slice(0, maxAlternatives)
          .map((name) => [name])
      : [assignConstants(others, constants)].filter((values) => values.every(Boolean));
  const write = (values: (string | undefined)[]): string =>
    `{ ${names.map((name, i) => `${name}: ${values[i] ?? "…"}`).join(", ")} }`;
  const verb = others.length === 1 ? "is" : "are";
  return {
    advice: `If \`${names.join("` and `")}\` ${verb} data, say so with \`@given ${write(choices[0] ?? [])}\`.`,
    fixes: choices.map(write).map((given) => ({ title: `Add @given ${given}`, tags: { ...start, given } })),
  };
}

/** For a factory, whose tags may have been meant for what it makes. */
export function offerInner({ fn, name }: ObjectiveDeclaration): Offer | undefined {
  const advice = `If the tags are meant for the function that ${name} returns, put them right above that one.`;
  return fn && returnedBy(fn).some(isFunctionSyntax) ? { advice, fixes: [] } : undefined;
}

/** For what looks like a model: `@data`, with a table, two columns or a list of pairs that is in scope. */
export function offerData(declaration: ObjectiveDeclaration, more: Fix["tags"] = {}): Offer {
  const constants = constantsOf(declaration);
  const whole = constants.find(
    ({ fields }) => fields?.has("x") && fields.has("y") && fields.get("x")?.kind !== "number",
  )?.name;
  const lists = constants.filter(({ kind }) => kind === "array");
  const columns = lists.filter(
    ({ element }) => !element || element.kind === "number" || element.kind === "unknown",
  );
  const [x, y] = columns.filter((one) =>
    columns.some((two) => two !== one && two.maxLength === one.maxLength),
  );
  const pairs = lists.find(({ element }) => element?.kind === "array" && element.maxLength === 2)?.name;
  const ofPairs = pairs && `{ x: ${pairs}.map(([x]) => x), y: ${pairs}.map(([, y]) => y) }`;
  const data = whole ?? (x && y ? `{ x: ${x.name}, y: ${y.name} }` : (ofPairs ?? "{ x: [], y: [] }"));
  return {
    advice: `If it is a model, give it the points to fit with \`@data ${data}\`.`,
    fixes: [{ title: `Add @data ${data}`, tags: { ...more, data } }],
  };
}
