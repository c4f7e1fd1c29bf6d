import type { ComponentChildren, VNode } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { Note } from "./controls";

/** Keeps the rest of the page working when a view cannot be drawn. It tries again on a new `subject`. */
export function Guarded({ subject, children }: { subject: string; children: ComponentChildren }): VNode {
  const [error, reset] = useErrorBoundary((thrown) => console.error(thrown));
  useEffect(() => reset, [subject]);
  return error ? <Note icon="error">This view could not be drawn: {String(error)}</Note> : <>{children}</>;
}
