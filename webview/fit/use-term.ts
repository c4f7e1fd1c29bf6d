import { useState } from "preact/hooks";
import type { TermRef } from "../../solver/trace/fit";
import { selection, selectTerm } from "../state/place";
import { steppingKeys, type KeyActions } from "../widgets/keys";

export interface TermChoice {
  term?: TermRef;
  /** How often the user has asked for a term's line. */
  visits: number;
  /** Selects it, and goes to its line. */
  open(index: number): void;
  keys: KeyActions;
}

/** The selected term, if it is one of this group's. `order` lists them from left to right. */
export function useTerm(of: TermRef["of"], group: number, order: number[]): TermChoice {
  const [visits, setVisits] = useState(0);
  const chosen = selection.value.term;
  const term =
    chosen?.of === of && chosen.group === group && chosen.index < order.length ? chosen : undefined;
  const select = (index: number): void => selectTerm({ of, group, index });
  const open = (index: number): void => {
    select(index);
    setVisits(visits + 1);
  };
  const rank = term ? order.indexOf(term.index) : -1;
  const keys = {
    ...steppingKeys("row", rank, order.length, (next) => select(order[next])),
    Enter: term && (() => open(term.index)),
    Escape: term && (() => selectTerm(undefined)),
  };
  return { term, visits, open, keys };
}
