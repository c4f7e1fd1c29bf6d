import type { VNode } from "preact";
import { selectIteration } from "../state/place";
import { IconButton, IndexInput } from "./controls";

export function IterationStepper({ k, count }: { k: number; count: number }): VNode {
  return (
    <span class="button-row">
      <span>Iteration</span>
      <IconButton
        label="Previous iteration"
        icon="chevron-left"
        disabled={k === 0}
        onClick={() => selectIteration(k - 1)}
      />
      <IndexInput label="Iteration" value={k} max={count - 1} onChange={selectIteration} />
      <IconButton
        label="Next iteration"
        icon="chevron-right"
        disabled={k === count - 1}
        onClick={() => selectIteration(k + 1)}
      />
      <span class="muted">of 0–{count - 1}</span>
    </span>
  );
}
