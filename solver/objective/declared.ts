import type ts from "typescript";
import { isIdentifier } from "../trace/shape";

/** What the source says about a parameter or a part of one, from its pattern, its type and its uses. */
export interface Declared {
  kind: "number" | "array" | "object" | "other" | "unknown";
  name?: string;
  /** Where it is declared. */
  node?: ts.Node;
  optional?: boolean;
  /** A field that is only read, as in `p.gain`, has no declared place among the others. */
  unordered?: boolean;
  container?: "Array" | "Float64Array";
  /** Array entries that are known one by one. It may have holes. */
  items?: (Declared | undefined)[];
  /** What any other entry is. */
  element?: Declared;
  maxLength?: number;
  fields?: Map<string, Declared>;
}

export const unknown: Declared = { kind: "unknown" };

/** Joins two accounts of one value. Where they differ, the first wins. */
export function merge(first: Declared | undefined, second: Declared | undefined): Declared {
  if (!first || !second) return first ?? second ?? unknown;
  const merged: Declared = {
    kind: first.kind === "unknown" ? second.kind : first.kind,
    name: first.name ?? second.name,
    node: first.node ?? second.node,
    optional: first.optional || second.optional,
    unordered: first.unordered && second.unordered,
    container: first.container ?? second.container,
    element: first.element ?? second.element,
    maxLength: first.maxLength ?? second.maxLength,
  };
  if (first.items || second.items) {
    const length = Math.max(first.items?.length ?? 0, second.items?.length ?? 0);
    merged.items = Array.from({ length }, (_, i) => {
      const [a, b] = [first.items?.[i], second.items?.[i]];
      return a || b ? merge(a, b) : undefined;
    });
  }
  if (first.fields || second.fields) {
    const keys = new Set([...(first.fields?.keys() ?? []), ...(second.fields?.keys() ?? [])]);
    merged.fields = new Map(
      [...keys].map((key) => [key, merge(first.fields?.get(key), second.fields?.get(key))]),
    );
  }
  return merged;
}

export function entryOf(array: Declared, index: number): Declared {
  return merge(array.items?.[index], array.element);
}

export function minLength(array: Declared): number {
  return (array.items?.findLastIndex((item) => item !== undefined && !item.optional) ?? -1) + 1;
}

/** A start that fits, to offer to the user. Ones, because zeros often sit on a saddle or outside a domain. */
export function suggestValue(declared: Declared): string {
  if (declared.kind === "object") {
    const fields = [...(declared.fields ?? [])].filter(([, field]) => field.kind !== "other");
    const quoted = (key: string): string => (isIdentifier(key) ? key : JSON.stringify(key));
    return `{ ${fields.map(([key, field]) => `${quoted(key)}: ${suggestValue(field)}`).join(", ")} }`;
  }
  if (declared.kind !== "array") return "1";
  const length = declared.items?.length || 2;
  if (length > 12) return `Array(${length}).fill(1)`;
  return `[${Array.from({ length }, (_, i) => suggestValue(entryOf(declared, i))).join(", ")}]`;
}
