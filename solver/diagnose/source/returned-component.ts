import type { AnyNode, Node } from "acorn";
import type { Site } from "../../autodiff/recording";

function leavesOf(node: AnyNode | null | undefined): (Node | undefined)[] {
  if (node?.type === "ReturnStatement") return leavesOf(node.argument);
  if (node?.type === "ArrayExpression") return node.elements.flatMap(leavesOf);
  return [node?.type === "SpreadElement" ? undefined : (node ?? undefined)];
}

/** The expression for one flat component, when a `return` spells out an array or an object of all `n`. */
export function returnedComponent(
  { module, node }: Site,
  index: number,
  name: string,
  n: number,
): Site | undefined {
  const leaves = leavesOf(node as AnyNode);
  const [first] = leaves as (AnyNode | undefined)[];
  if (first?.type === "ObjectExpression") {
    const property = first.properties.find(
      (field) =>
        field.type === "Property" &&
        field.key.type === "Identifier" &&
        name.split(/[.[]/).includes(field.key.name),
    );
    return property && { module, node: property };
  }
  const leaf = leaves.length === n && !leaves.includes(undefined) ? leaves[index] : undefined;
  return leaf && { module, node: leaf };
}
