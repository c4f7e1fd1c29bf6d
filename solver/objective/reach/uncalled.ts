import ts from "typescript";
import { isFunctionNode } from "../definition";
import type { ObjectiveDeclaration } from "../find";
import { suggestVia } from "../offers/via";
import { SetupError } from "../setup-error";
import { outermostWrapper } from "../syntax";
import { needsReceiver } from "./locate";
import { warn, type Search } from "./search";
import type { Made } from "./trap";

/** The object that the function was assigned to, as in `model.cost = function`, or the one whose field it is. */
function assignedOwner({ node }: ObjectiveDeclaration, { scope }: Made): unknown {
  const { parent } = outermostWrapper(node);
  if (ts.isPropertyDeclaration(parent)) return scope("this");
  const isBound = ts.isPropertyAccessExpression(parent) && parent.parent.getText().endsWith(".bind(this)");
  if (isBound) return scope("this");
  const target = ts.isBinaryExpression(parent) && ts.isPropertyAccessExpression(parent.left) && parent.left;
  const owner = target ? target.expression.getText() : "";
  return /^[\w$.]+$/.test(owner) && !/\.prototype$|^(window|self)$/.test(owner) ? scope(owner) : undefined;
}

function notReached({ declaration, via, trap, pursuit, loader }: Search, lacksOwner: boolean): SetupError {
  const { name, span } = declaration;
  const suggestion = suggestVia(declaration);
  const isNew = suggestion !== undefined && suggestion !== via?.text;
  const why = {
    finished: lacksOwner ? "It needs a `this`, which only a call can give it." : "",
    "file-stuck": "The file's top-level code awaits a promise that never settles.",
    "via-stuck": "It awaits a promise that never settles.",
    "still-busy":
      "The program was still waiting for a timer or a connection. If it is only slow, set a longer timeout.",
  }[pursuit.ending];
  const sentences = [
    via ? `${via.label} never arrives at ${name}.` : `Nothing reaches ${name} when the file runs.`,
    why,
    loader.skipper.skipped.length > 0 && "A statement that was skipped may have led to it.",
    via && (trap.aside.caught ?? trap.aside.made) && "The file's own code does, so try without @via.",
    isNew && `Name a call that leads to it, such as \`@via ${suggestion}\`.`,
    !via && !isNew && "Name an expression that leads to it with @via, or move it to the top level.",
  ];
  const fixes = isNew
    ? [{ title: `${via ? "Use" : "Add"} @via ${suggestion}`, tags: { via: suggestion } }]
    : [];
  return new SetupError(sentences.filter(Boolean).join(" "), via?.span ?? span, {
    code: "not-reached",
    fixes,
  });
}

/** The function that the program made and never called, with its `this`. Throws when there is none. */
export function takeUncalled(search: Search): Made & { receiver: unknown } {
  const { declaration, trap, pursuit, code } = search;
  const chosen = trap.originOf(pursuit.viaResult);
  // There is only one of a function that is inside no other, so `@via` cannot have meant another.
  const isUnique =
    !ts.findAncestor(declaration.node.parent, ts.isFunctionLike) &&
    !ts.isPropertyDeclaration(declaration.holder);
  const { made: aside } = trap.aside;
  const isShared =
    isUnique &&
    (typeof aside?.owner === "function" || !ts.isClassLike(declaration.node.parent) || !aside?.owner);
  const made = chosen ?? trap.untaken.first ?? (isShared ? aside : undefined);
  if (!made || pursuit.ending === "via-stuck") throw notReached(search, false);
  const receiver = made.owner ?? assignedOwner(declaration, made);
  if (receiver === undefined && code && isFunctionNode(code) && needsReceiver(code))
    throw notReached(search, true);
  const { name } = declaration;
  const { count } = trap.untaken;
  if (!chosen && count > 1)
    warn(
      search,
      `The program has ${count} of ${name} and calls none, so this is the first. Choose another with @via.`,
    );
  if (pursuit.ending === "still-busy")
    warn(
      search,
      `The program had not called ${name}, and was still waiting for a timer or a connection. It was taken as it stood then.`,
    );
  return { ...made, receiver };
}
