import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "./controls";

/** Content that is built only once it is opened, such as the table behind a plot. */
export function Disclosure({ label, children }: { label: string; children(): VNode }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="disclosure">
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? "chevron-down" : "chevron-right"} />
        {label}
      </button>
      {isOpen && children()}
    </div>
  );
}
