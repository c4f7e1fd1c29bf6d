import type { ComponentChildren, VNode } from "preact";
import type { GlossaryTerm } from "../../solver/trace/explanations";
import { post } from "../state/host";

/** A word that opens its entry in the glossary. It is no anchor, since VS Code would follow that itself. */
export function Term({ of, children }: { of: GlossaryTerm; children: ComponentChildren }): VNode {
  return (
    <button
      type="button"
      role="link"
      class="term"
      title="Explain this word"
      onClick={() => post({ type: "define", term: of })}
    >
      {children}
    </button>
  );
}
