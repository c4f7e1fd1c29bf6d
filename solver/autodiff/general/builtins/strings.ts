import { plain } from "../active";
import { text } from "../conversions";
import { tapeState } from "../evaluation";
import { isShadowed } from "../shadows";
import { callForeign, holdsActive } from "./foreign";
import { entries, passThrough, type Entry, type Handler } from "./handler";

const stringify: Handler = (site, receiver, args, callee) => {
  const [value, replacer, indent] = args;
  // A replacer would be handed plain numbers, and could keep them.
  if (replacer) return callForeign(site, callee, receiver, args, (given) => callee(...given));
  if (holdsActive(value)) tapeState.current?.noteText(site, "JSON.stringify");
  return callee(value, (_name: string, item: unknown) => plain(item), indent);
};

export const stringEntries: Entry[] = [
  [String, (site, _receiver, args) => String(...args.map((arg) => text(site, arg)))],
  [JSON.stringify, stringify],
  // Typed arrays have the very same function.
  [
    Array.prototype.toString,
    (site, receiver, _args, callee) => {
      if (isShadowed(receiver)) tapeState.current?.noteText(site, "a string");
      return callee.call(receiver);
    },
  ],
  // These extend text without reading it.
  ...entries(String.prototype, "padStart padEnd concat trim trimStart trimEnd repeat", passThrough),
];
