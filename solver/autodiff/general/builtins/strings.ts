import assert from "node:assert";
import { format, inspect } from "node:util";
import { plain } from "../active";
import { text } from "../conversions";
import { tapeState } from "../evaluation";
import { callForeign, holdsActive } from "./foreign";
import { entries, passThrough, type Entry, type Handler } from "./handler";

/** For a built-in that writes out its receiver or its arguments, typed arrays included. */
export function describing(handler: Handler, into?: string): Handler {
  return (site, receiver, args, callee) => {
    const result = handler(site, receiver, args, callee);
    if (holdsActive([receiver, args])) tapeState.current?.noteText(site, String(result), into);
    return result;
  };
}

const stringify: Handler = (site, receiver, args, callee) => {
  const [value, replacer, indent] = args;
  // A replacer would be handed plain numbers, and could keep them.
  if (replacer) return callForeign(site, callee, receiver, args, (given) => callee(...given));
  return callee(value, (_name: string, item: unknown) => plain(item), indent);
};

const onPlainNumbers: Handler = (_site, _receiver, args, callee) => callee(...args.map(plain));

export const stringEntries: Entry[] = [
  [String, (site, _receiver, args) => String(...args.map((arg) => text(site, arg)))],
  [JSON.stringify, describing(stringify, "JSON.stringify")],
  [Array.prototype.toString, describing(passThrough)],
  [format, describing(onPlainNumbers)],
  [inspect, describing(onPlainNumbers)],
  // An assertion only ever puts its arguments into an error.
  ...entries(assert, "ok strict equal notEqual strictEqual notStrictEqual", onPlainNumbers),
  // These extend text without reading it.
  ...entries(String.prototype, "padStart padEnd concat trim trimStart trimEnd repeat", passThrough),
];
