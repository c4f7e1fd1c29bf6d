import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";

/** Takes the keyboard's focus on appearing, if the element that had it has just left the page. */
export function useInheritedFocus(ref: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) ref.current?.focus();
  }, []);
}
