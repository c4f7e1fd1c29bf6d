import type { VNode } from "preact";
import type { RunInfo } from "../messages";
import type { SamplingState } from "../state/inspection";
import { canRun, isRunning } from "../state/runs";
import { Icon, LinkButton, Note } from "./controls";

interface SamplingNoteProps {
  run: RunInfo;
  sampling: SamplingState;
  /** What would be sampled, such as "the curve". */
  subject: string;
}

/** Says why something has not been sampled, and offers to do it where that is possible. */
export function SamplingNote({ run, sampling, subject }: SamplingNoteProps): VNode | null {
  switch (sampling.state) {
    case "done":
      return null;
    case "pending":
      return (
        <p class="sampling">
          <Icon name="loading codicon-modifier-spin" /> Sampling {subject}…
        </p>
      );
    case "offered":
      return (
        <Note>
          <LinkButton label={`Sample ${subject}`} onClick={sampling.request} /> by running your file again, as
          it was in this run.
        </Note>
      );
    case "failed":
      return (
        <Note icon="warning">
          Could not sample {subject}: {sampling.error}{" "}
          <LinkButton label="Try again" onClick={sampling.request} />
        </Note>
      );
    case "unavailable":
      if (isRunning(run)) return <Note>Only what the run has recorded is shown until it ends.</Note>;
      if (!canRun(run)) return <Note>A saved run runs no code, so only what it recorded is shown.</Note>;
      return <Note>Only what this run recorded is shown. Run it again to sample {subject}.</Note>;
  }
}
