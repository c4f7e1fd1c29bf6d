import { clamp } from "../plot/interval";

export type KeyActions = Record<string, (() => void) | undefined>;

/** A key handler that leaves shortcuts with a modifier, and keys without an action, to VS Code. */
export function onKeys(actions: KeyActions): (event: KeyboardEvent) => void {
  return (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
}

/** Keys that move through `count` items that lie in a row or in a column. */
export function steppingKeys(
  direction: "row" | "column",
  index: number,
  count: number,
  select: (index: number) => void,
): KeyActions {
  const goTo = (target: number) => (): void => select(clamp(target, 0, count - 1));
  const page = 10;
  return {
    [direction === "row" ? "ArrowLeft" : "ArrowUp"]: goTo(index - 1),
    [direction === "row" ? "ArrowRight" : "ArrowDown"]: goTo(index + 1),
    PageUp: goTo(index - page),
    PageDown: goTo(index + page),
    Home: goTo(0),
    End: goTo(count - 1),
  };
}
