import type { ComponentChildren, VNode } from "preact";
import { formatCount, formatNumber } from "../../solver/trace/format";
import { SearchProgress } from "../../solver/trace/minima";
import type { RunInfo } from "../messages";
import type { LoadedTrace } from "../state/traces";
import { Icon } from "../widgets/controls";
import { Message, SourceLink } from "./findings";
import { SearchButton } from "./search-button";
import { beyondHeadline, lookOf, statusOf, type Look } from "./status";

interface BannerProps {
  look: Look;
  status: string;
  testId: string;
  /** Beside the headline. It may change often, so it is not announced. */
  figures?: string;
  children?: ComponentChildren;
  /** What can be done next. */
  action?: ComponentChildren;
}

export function Banner({
  look: { headline, icon, tone },
  status,
  testId,
  figures,
  children,
  action,
}: BannerProps): VNode {
  return (
    <div class="verdict" data-testid={testId} data-status={status}>
      <Icon name={icon} tone={tone} />
      <div>
        <p class="headline">
          <strong role="status">{headline}</strong> {figures && <span>{figures}</span>}
        </p>
        {children && <p class="message">{children}</p>}
        {action}
      </div>
    </div>
  );
}

function figuresOf({ digest, refusal }: RunInfo, trace?: LoadedTrace): string | undefined {
  const f = digest?.f ?? trace?.iterations.at(-1)?.f;
  const count = digest?.iterations ?? trace?.iterations.length ?? 0;
  if (refusal || f === undefined) return undefined;
  const ofSearch = !digest && trace && new SearchProgress(trace.header.maximize).see(trace.iterations).text;
  if (ofSearch) return ofSearch;
  return `f = ${formatNumber(f, 7)} ${count > 0 ? `after ${formatCount(count, "iteration")}` : "at the start"}`;
}

export function Verdict({ run, trace }: { run: RunInfo; trace?: LoadedTrace }): VNode {
  const status = statusOf(run);
  const look = lookOf(status, trace?.header.maximize);
  const message = beyondHeadline((run.refusal ?? run.digest)?.message ?? "", look.headline);
  // The overview gives that finding in full.
  const cause = (run.refusal ?? trace?.result)?.diagnostics.find((finding) => finding.message === message);
  return (
    <Banner
      look={look}
      status={status}
      testId="verdict"
      figures={figuresOf(run, trace)}
      action={trace && <SearchButton run={run} trace={trace} />}
    >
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
