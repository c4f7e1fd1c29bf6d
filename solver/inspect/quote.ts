import type { Identifier } from "acorn";
import type { Site } from "../autodiff/recording";
import type { Quoted } from "../trace/fit";

const longestQuote = 80;

/** The user's own text of an expression, on one line and cut short. */
export function quote({ module, node }: Site): Quoted {
  if (node.type === "Identifier") {
    // The span of a parameter would take in its type.
    const [span, { name }] = [module.spanOf(node), node as Identifier];
    if (module.textOf(node).startsWith(name))
      return { span: { ...span, endLine: span.line, endColumn: span.column + name.length }, text: name };
  }
  const text = module
    .textOf(node)
    .slice(0, 10 * longestQuote)
    .replace(/\s+/g, " ");
  return {
    span: module.spanOf(node),
    text: text.length > longestQuote ? `${text.slice(0, longestQuote - 1)}…` : text,
  };
}

export const liesIn = (inner: Site, outer: Site): boolean =>
  inner.module === outer.module && outer.node.start <= inner.node.start && inner.node.end <= outer.node.end;
