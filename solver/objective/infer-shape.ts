import { didYouMean, nearest } from "../core/terms/nearest";
import type { SourceSpan } from "../trace/finding";
import { formatCount } from "../trace/format";
import { limits } from "../trace/limits";
import { sizeOf, type Shape, type ShapeNode } from "../trace/shape";
import { entryOf, minLength, unknown, type Declared } from "./declared";
import { describeValue, isList, isRecord } from "./describe-value";
import { StartError } from "./setup-error";
import type { Signature } from "./signature";

const maxDepth = 32;

function describeDeclared({
  kind,
  items = [],
  fields = new Map<string, Declared>(),
}: Declared): string | undefined {
  const listing = (names: (string | undefined)[]): string =>
    names.length > 0 && names.every(Boolean) ? ` (${names.join(", ")})` : "";
  if (kind === "array") return `an array${listing(Array.from(items, (item) => item?.name))}`;
  if (kind === "object") return `an object${listing([...fields.keys()])}`;
  return kind === "number" ? "a number" : undefined;
}

const orderedKeys = ({ fields }: Declared): string[] =>
  [...(fields ?? [])].filter(([, field]) => !field.unordered).map(([key]) => key);

/** Fits the start's value to the signature, and says what is wrong when it does not fit. */
class ShapeReader {
  readonly numbers: number[] = [];

  constructor(
    private readonly functionName: string,
    private readonly spread: boolean,
    private readonly span: SourceSpan | undefined,
  ) {}

  fail(message: string): never {
    throw new StartError(message, this.span);
  }

  read(value: unknown, declared: Declared, path: string, depth = 0): ShapeNode {
    if (depth > maxDepth) this.fail("The start contains itself, or is nested too deeply.");
    const place = path === "" ? "The start" : `In the start, \`${path}\``;
    const kind =
      typeof value === "number" ? "number" : isList(value) ? "array" : isRecord(value) ? "object" : "";
    if (kind === "" || (kind === "number" && !Number.isFinite(value))) {
      this.fail(`${place} is ${describeValue(value)}, and every variable must start as a finite number.`);
    }
    const expected = describeDeclared(declared);
    if (expected && kind !== declared.kind) {
      const hint = this.spread && depth === 1 ? " Each parameter without a default value is a variable." : "";
      this.fail(
        `${place} is ${describeValue(value)}, but ${this.functionName} takes ${expected} there.${hint}`,
      );
    }
    if (isList(value)) return this.readList(value, declared, path, depth);
    if (isRecord(value)) return this.readObject(value, declared, path, depth);
    this.numbers.push(value as number);
    return { kind: "number" };
  }

  private checkLength(length: number, declared: Declared, path: string): void {
    if (this.numbers.length + length > limits.variables) {
      this.fail(`The start has more than ${formatCount(limits.variables, "variable")}, which is the limit.`);
    }
    const has = `The start has ${formatCount(length, "value")}${path === "" ? "" : ` in \`${path}\``}`;
    const needed = minLength(declared);
    if (length < needed) {
      const missing = declared.items?.[needed - 1]?.name ?? `${path || declared.name || "x"}[${needed - 1}]`;
      this.fail(`${has}, which is too short: ${this.functionName} needs ${needed}, up to \`${missing}\`.`);
    }
    if (length > (declared.maxLength ?? Infinity)) {
      this.fail(`${has}, but ${this.functionName} takes only ${declared.maxLength}.`);
    }
  }

  private readList(list: ArrayLike<unknown>, declared: Declared, path: string, depth: number): ShapeNode {
    this.checkLength(list.length, declared, path);
    const known = declared.items?.slice(0, list.length);
    const names = known?.some((item) => item?.name)
      ? Array.from(known, (item) => item?.name ?? null)
      : undefined;
    const items: ShapeNode[] = [];
    const holdsNumbers = !["array", "object"].includes(declared.element?.kind ?? "");
    for (let i = 0; i < list.length; i++) {
      const item = list[i];
      // A million variables cannot each afford a path and a node.
      if (holdsNumbers && Number.isFinite(item) && !known?.[i]) this.numbers.push(item as number);
      else
        items[i] = this.read(
          item,
          entryOf(declared, i),
          names?.[i] ?? `${path || declared.name || "x"}[${i}]`,
          depth + 1,
        );
    }
    const labels = names && { names };
    if (items.every((item) => item.kind === "number")) {
      const container = declared.container ?? (list instanceof Float64Array ? "Float64Array" : "Array");
      return { kind: "vector", length: list.length, container, ...labels };
    }
    const all = Array.from({ length: list.length }, (_, i): ShapeNode => items[i] ?? { kind: "number" });
    return { kind: "list", items: all, ...labels };
  }

  private readObject(
    object: Record<string, unknown>,
    declared: Declared,
    path: string,
    depth: number,
  ): ShapeNode {
    const given = Object.keys(object);
    const declaredFields = declared.fields ?? new Map<string, Declared>();
    const pathTo = (key: string): string => (path === "" ? key : `${path}.${key}`);
    for (const [key, field] of declaredFields) {
      if (given.includes(key) || field.optional) continue;
      const stray = nearest(
        key,
        given.filter((other) => !declaredFields.has(other)),
        3,
      );
      const hint = stray === undefined ? "" : ` It has \`${stray}\`.${didYouMean(stray, [key])}`;
      this.fail(`The start has no \`${pathTo(key)}\`, which ${this.functionName} needs.${hint}`);
    }
    const keys = new Set([...orderedKeys(declared).filter((key) => Object.hasOwn(object, key)), ...given]);
    const fields = [...keys].map((key): [string, ShapeNode] => [
      key,
      this.read(object[key], declaredFields.get(key) ?? unknown, pathTo(key), depth + 1),
    ]);
    return { kind: "object", fields };
  }
}

/** Accepts other natural spellings: `3` for `[3]`, names for positions, both also back, and `x = [1, 2]`. */
function respell(value: unknown, variables: Declared): unknown {
  if (variables.kind === "array" && typeof value === "number") return [value];
  if (variables.kind === "number" && isList(value) && value.length === 1) return value[0];
  if (variables.kind === "array" && isRecord(value)) {
    const keys = Object.keys(value);
    const names = Array.from(variables.items?.slice(0, keys.length) ?? [], (item) => item?.name ?? "");
    if (keys.every((key) => names.includes(key))) return names.map((name) => value[name]);
  }
  if (variables.kind === "object" && isList(value)) {
    const keys = orderedKeys(variables);
    const fits = value.length === keys.length && keys.length === variables.fields?.size;
    if (fits) return Object.fromEntries(keys.map((key, i) => [key, value[i]]));
  }
  const takesNoObject = variables.kind === "array" || variables.kind === "number";
  if (takesNoObject && isRecord(value) && Object.keys(value).join() === variables.name)
    return value[variables.name];
  return value;
}

/** The variables' shape and flat start. Object fields come in the order that the signature declares. */
export function inferShape(
  value: unknown,
  { variables, spread }: Pick<Signature, "variables" | "spread">,
  functionName: string,
  span?: SourceSpan,
): { shape: Shape; start: Float64Array } {
  const reader = new ShapeReader(functionName, spread, span);
  const root = reader.read(respell(value, variables), variables, "");
  if (sizeOf(root) === 0) reader.fail("The start has no numbers in it, so there is nothing to vary.");
  return { shape: { root, name: variables.name ?? "", spread }, start: Float64Array.from(reader.numbers) };
}

/** The declaration nearest to flat variable `index`. */
export function declarationOfVariable(node: ShapeNode, declared: Declared, index: number): Declared["node"] {
  if (node.kind === "number") return declared.node;
  if (node.kind === "vector") return declared.items?.[index]?.node ?? declared.node;
  const parts: [ShapeNode, Declared][] =
    node.kind === "list"
      ? node.items.map((item, i) => [item, entryOf(declared, i)])
      : node.fields.map(([key, field]) => [field, declared.fields?.get(key) ?? unknown]);
  let rest = index;
  for (const [part, declaredPart] of parts) {
    if (rest < sizeOf(part)) return declarationOfVariable(part, declaredPart, rest) ?? declared.node;
    rest -= sizeOf(part);
  }
  return declared.node;
}
