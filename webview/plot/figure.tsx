import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { onKeys, type KeyActions } from "../widgets/keys";

interface FigureProps {
  label: string;
  /** The id of the text that explains the keys. */
  describedBy: string;
  keys: KeyActions;
  onBlur?(): void;
  onDblClick?(): void;
  children: ComponentChildren;
}

/** Plots that the keyboard can work. They take the focus on appearing, if what had it has just left the page. */
export function Figure({ label, describedBy, keys, ...rest }: FigureProps): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) ref.current?.focus();
  }, []);
  return (
    <div
      ref={ref}
      class="figure"
      role="group"
      tabIndex={0}
      aria-label={label}
      aria-describedby={describedBy}
      onKeyDown={onKeys(keys)}
      {...rest}
    />
  );
}
