import type { ComponentChildren, VNode } from "preact";
import { formatCount, formatNumber } from "../../solver/trace/format";
import type { RunInfo } from "../messages";
import type { LoadedTrace } from "../state/traces";
import { Icon } from "../widgets/controls";
import { Message, SourceLink } from "./findings";
import { beyondHeadline, lookOf, statusOf, type Look } from "./status";

interface BannerProps {
  look: Look;
  status: string;
  testId: string;
  /** Beside the headline. It may change often, so it is not announced. */
  figures?: string;
  children?: ComponentChildren;
}

export function Banner({
  look: { headline, icon, tone },
  status,
  testId,
  figures,
  children,
}: BannerProps): VNode {
  return (
    <div class="verdict" data-testid={testId} data-status={status}>
      <Icon name={icon} tone={tone} />
      <div>
        <p class="headline">
          <strong role="status">{headline}</strong> {figures && <span>{figures}</span>}
        </p>
        {children && <p class="message">{children}</p>}
      </div>
    </div>
  );
}

function figuresOf({ digest, refusal }: RunInfo, trace?: LoadedTrace): string | undefined {
  const f = digest?.f ?? trace?.iterations.at(-1)?.f;
  const count = digest?.iterations ?? trace?.iterations.length ?? 0;
  if (refusal || f === undefined) return undefined;
  return `f = ${formatNumber(f, 7)} ${count > 0 ? `after ${formatCount(count, "iteration")}` : "at the start"}`;
}

export function Verdict({ run, trace }: { run: RunInfo; trace?: LoadedTrace }): VNode {
  const status = statusOf(run);
  const look = lookOf(status, trace?.header.maximize);
  const message = beyondHeadline((run.refusal ?? run.digest)?.message ?? "", look.headline);
  // The overview gives that finding in full.
  const cause = (run.refusal ?? trace?.result)?.diagnostics.find((finding) => finding.message === message);
  return (
    <Banner look={look} status={status} testId="verdict" figures={figuresOf(run, trace)}>
      {cause ? (
        <>
          The cause is at <SourceLink span={cause} />
        </>
      ) : (
        message && <Message text={message} />
      )}
    </Banner>
  );
}
