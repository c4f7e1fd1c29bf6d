import type { Found } from "../assemble";
import { computedSignature } from "../computed-signature";
import { defaultBinding } from "../modules/module-syntax";
import type { Objective } from "../objective";
import { SetupError, StartError } from "../setup-error";
import { callOf, warn, type Search } from "./search";
import type { Caught } from "./trap";

/** The program may go on to change what it passed. */
function copyOf(value: unknown): unknown {
  try {
    const copy = structuredClone(value);
    return Object(copy) === copy ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value)) : copy;
  } catch {
    return value;
  }
}

type Defaults = Pick<Found, "call" | "reached"> & { receiver: unknown };

const defaultsOf = (search: Search, caught: Caught): Defaults => ({
  ...callOf(search, caught, copyOf),
  receiver: caught.receiver,
});

function found(search: Search, { receiver, ...defaults }: Partial<Defaults> = {}): Found {
  const { declaration, live, loader } = search;
  const { name, span, reference = defaultBinding } = declaration;
  const fn = live.topLevel(name, reference, span);
  if (!fn) throw new SetupError(`${name} is not a function once the file has run.`, span);
  return {
    ...defaults,
    fn: { ...fn, receiver: fn.receiver ?? receiver },
    signature: declaration.fn ? declaration.signature : computedSignature(fn, fn.isAlias),
    scope: (code) => loader.entry.evaluate(code),
  };
}

/** `@via` may be there only to prepare what a top-level function reads. */
function noteStrayVia(search: Search): void {
  const { via, declaration, pursuit } = search;
  const span = via?.span ?? declaration.span;
  const message = `${via?.label} never arrives at ${declaration.name}.`;
  if (pursuit.ending === "via-stuck")
    throw new SetupError(`${message} It awaits a promise that never settles.`, span, { code: "not-reached" });
  warn(search, `${message} It has run, but it supplies no start and no data.`, span);
}

/** Runs the file to its end. A call on the way only supplies defaults. */
export async function reachTopLevel(search: Search): Promise<Objective> {
  const { declaration, via, trap, code, pursuit } = search;
  let first: Defaults | undefined;
  let arrive = (): void => {};
  const arrival = new Promise<void>((resolve) => (arrive = resolve));
  const listen = (caught: Caught): void => {
    first = defaultsOf(search, caught);
    trap.close();
    arrive();
  };
  const attempt = async (): Promise<Objective> => {
    // Calls that the tags make themselves supply nothing.
    trap.onCall = undefined;
    const { caught } = trap.aside;
    return search.assemble(found(search, first ?? (caught && defaultsOf(search, caught))));
  };
  trap.onCall = listen;
  await pursuit.run(false);
  // Any start would seem to fit parameters of which the source says nothing, so only a call can tell.
  const { spread, parameters } = declaration.signature;
  const isUnclear = code && spread && parameters.some(({ kind }) => kind === "unknown");
  try {
    if (!first && (via || isUnclear)) await pursuit.linger(arrival);
    if (!first && via) noteStrayVia(search);
    return await attempt();
  } catch (error) {
    // The call that supplies what is lacking may come after an await or a timer.
    if (!(error instanceof StartError) || first || !code) throw error;
    trap.onCall = listen;
    await pursuit.linger(arrival);
    if (!first) throw error;
    return await attempt();
  } finally {
    trap.close();
  }
}
