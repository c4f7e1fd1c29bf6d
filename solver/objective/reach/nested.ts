import type { Found } from "../assemble";
import { computedSignature } from "../computed-signature";
import { isFunctionNode } from "../definition";
import { heldFrame } from "../generated-code";
import type { Objective, UserFunction } from "../objective";
import type { Scope } from "../program";
import type { Host } from "./pursuit";
import { callOf, type Search } from "./search";
import type { Caught, Made } from "./trap";
import { takeUncalled } from "./uncalled";

function found(search: Search, { call, scope: around, receiver }: Made & { receiver: unknown }): Found {
  const { declaration, code, loader, live } = search;
  const { name, span, signature } = declaration;
  if (!code || !isFunctionNode(code)) {
    const computed = { ...live.describe(name, call, span), receiver };
    return { fn: computed, scope: around, signature: computedSignature(computed, false) };
  }
  const fn: UserFunction = { name, span, module: loader.entry, node: code, call, receiver, scope: around };
  const withThis: Scope = (expression) =>
    (around(`(function () { return ${expression}; })`) as () => unknown).call(receiver);
  return { fn, signature, scope: code.type === "ArrowFunctionExpression" ? around : withThis };
}

/** Catches a nested function or a method at its first call, or else takes one that the program has made. */
export function reachNested(search: Search, host: Host): Promise<Objective> {
  const { trap, pursuit } = search;
  return new Promise((resolve, reject) => {
    let isCaught = false;
    // A computed key is the way to give a function the name that stack traces show.
    trap.onCall = {
      [heldFrame]: (caught: Caught): void => {
        isCaught = true;
        trap.close();
        const build = (): Objective =>
          search.assembleNow({ ...found(search, caught), ...callOf(search, caught) });
        host.hold?.(build);
        resolve(new Promise((built) => built(build())));
      },
    }[heldFrame];
    const takeWhatWasMade = async (): Promise<void> => {
      await pursuit.run(true);
      if (!isCaught && !trap.originOf(pursuit.viaResult)) await pursuit.linger();
      if (isCaught) return;
      trap.close();
      resolve(
        search.assemble({
          ...found(search, takeUncalled(search)),
          reached: "creation, since nothing calls it",
        }),
      );
    };
    takeWhatWasMade().catch(reject);
  });
}
