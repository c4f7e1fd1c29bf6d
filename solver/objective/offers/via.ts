import ts from "typescript";
import { suggestValue, type Declared } from "../declared";
import type { ObjectiveDeclaration } from "../find";
import { readSignature } from "../signature";
import { variablesUnder } from "../syntax";
import { assignConstants, fileConstantsOf, type Constant } from "./constants";

/** A stand-in for a parameter that the function calls, such as its solver. */
function callbackFor(fn: ts.FunctionLikeDeclaration, { name }: Declared): string | undefined {
  const use = variablesUnder(fn.body ?? fn).find(
    (each) => each.text === name && ts.isCallExpression(each.parent) && each.parent.expression === each,
  );
  if (!use) return undefined;
  const [first, second] = (use.parent as ts.CallExpression).arguments;
  const takesFunction = second && /^(f|fn|cost|loss|objective)|=>|^function/.test(first.getText());
  return takesFunction ? "(f, start) => f(start)" : "() => 0";
}

function argumentsFor(fn: ts.FunctionLikeDeclaration | undefined, constants: Constant[]): string {
  if (!fn) return "()";
  const required = readSignature(fn).parameters.filter(({ optional }) => !optional);
  const callbacks = required.map((parameter) => callbackFor(fn, parameter));
  const data = required.filter((_, i) => !callbacks[i]);
  const chosen = assignConstants(data, constants);
  const written = required.map((parameter, i) => {
    // The parameter's own name is a blank for the user to fill in.
    const fallback =
      parameter.kind === "number" || !parameter.name ? suggestValue(parameter) : parameter.name;
    return callbacks[i] ?? chosen[data.indexOf(parameter)] ?? fallback;
  });
  return `(${written.join(", ")})`;
}

/** A call that should lead to a nested function, made from the signatures around it and the file's constants. */
export function suggestVia(declaration: ObjectiveDeclaration): string | undefined {
  const constants = fileConstantsOf(declaration);
  let outermost = declaration;
  while (outermost.outer?.fn) outermost = outermost.outer;
  const member = ts.findAncestor(outermost.node, (node) => ts.isClassLike(node.parent ?? node));
  const isOwnCall = outermost === declaration;
  const call = isOwnCall ? `(${declaration.suggestedStart})` : argumentsFor(outermost.fn, constants);
  const name = outermost.path.at(-1) ?? "";
  if (
    member &&
    ts.isClassLike(member.parent) &&
    !(ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static)
  ) {
    const constructor = member.parent.members.filter(ts.isConstructorDeclaration).at(-1);
    const instance = `new ${outermost.path[0]}${argumentsFor(constructor, constants)}`;
    if (ts.isConstructorDeclaration(member)) return instance;
    if (ts.isAccessor(member)) return `${instance}.${member.name.getText()}`;
    // An instance is enough for a method of its own, and its start then comes from the tag.
    if (isOwnCall && !name.startsWith("#"))
      return declaration.tags.some((tag) => tag.name === "start") ? instance : `${instance}.${name}${call}`;
    return name.startsWith("#") ? undefined : `${instance}.${name}${call}`;
  }
  const isHidden = ts.findAncestor(
    outermost.node.parent,
    (node) => ts.isFunctionLike(node) || ts.isBlock(node),
  );
  if (isOwnCall || isHidden || name.startsWith("<")) return undefined;
  const target =
    ts.isExpressionStatement(outermost.holder) && ts.isBinaryExpression(outermost.holder.expression)
      ? outermost.holder.expression.left.getText()
      : undefined;
  if (target?.includes(".prototype.")) return `new ${outermost.path[0]}().${name}${call}`;
  const isExported =
    outermost.isNested &&
    /^module\.exports\b/.test(ts.findAncestor(outermost.node, ts.isStatement)?.getText() ?? "");
  const callee = target ?? (isExported ? `module.exports.${outermost.name}` : outermost.name);
  return callee === "default" ? undefined : callee + call;
}
