import type { VNode } from "preact";
import { formatNumber } from "../../solver/trace/format";
import { formatInterval, type ProfileRecord } from "../../solver/trace/statistics";
import { Frame } from "../plot/frame";
import { clamp, evenlySpaced, extent, padded, type Interval } from "../plot/interval";
import { Bands, Legend } from "../plot/marks";
import { linePath, zip, type Point } from "../plot/scales";
import { Note } from "../widgets/controls";
import { Disclosure } from "../widgets/disclosure";
import { numberColumn, Table } from "../widgets/table";
import { Term } from "../widgets/term";

/** An open end is shown this many times as far out as ± would put it. */
const widest = 8;

function windowOf({ interval, symmetric, values }: ProfileRecord): Interval {
  const reach = (symmetric[1] - symmetric[0]) / 2;
  const [first, last] = extent(values) ?? symmetric;
  const low = Number.isFinite(interval[0]) ? first : Math.max(first, symmetric[0] - widest * reach);
  const high = Number.isFinite(interval[1]) ? last : Math.min(last, symmetric[1] + widest * reach);
  return padded([Math.min(low, symmetric[0]), Math.max(high, symmetric[1])], 0.03);
}

/** How the best fit worsens as one variable is held away from its result, beside the parabola that ± assumes. */
export function Profile({ profile, name }: { profile: ProfileRecord; name: string }): VNode {
  const { interval, symmetric, values, rises, threshold, caveat } = profile;
  const window = windowOf(profile);
  const [centre, reach] = [(symmetric[0] + symmetric[1]) / 2, (symmetric[1] - symmetric[0]) / 2];
  const parabola = evenlySpaced(window, 120).map((value): Point => [
    value,
    threshold * ((value - centre) / reach) ** 2,
  ]);
  const [from, to] = interval.map((end, side) =>
    Number.isNaN(end) ? (values.at(-side) ?? centre) : clamp(end, ...window),
  );
  return (
    <div data-testid="profile">
      <p>
        <strong>
          95% <Term of="profile-interval">interval</Term> of {name}: {formatInterval(interval)}.
        </strong>{" "}
        <span class="muted">Its error alone would give {formatInterval(symmetric)}.</span>
      </p>
      {caveat && <Note icon="warning">{caveat}</Note>}
      <Frame
        label={`The profile of ${name}. The table below holds its points.`}
        height={150}
        viewport={{ x: window, y: [-0.05 * threshold, 1.8 * threshold] }}
        xTitle={name}
        yTitle="Rise in χ²"
        caption={
          <Legend
            entries={[
              { label: "profile", kind: "curve", shape: "line" },
              { label: "as ± assumes", kind: "guide trial-probe", shape: "line" },
              { label: "95%", kind: "acceptable", shape: "area" },
            ]}
          />
        }
      >
        {(scales) => (
          <>
            <Bands scales={scales} stretches={[[from, to]]} kind="acceptable" />
            <path class="zero" d={`M0 ${scales.y(threshold)}H${scales.width}`} />
            <path class="guide trial-probe" d={linePath(scales, parabola)} />
            <path class="curve" d={linePath(scales, zip(values, rises))} />
          </>
        )}
      </Frame>
      <Disclosure label="Points of the profile">
        {() => (
          <Table
            label="Points of the profile"
            rowCount={values.length}
            columns={[
              numberColumn(name, 7, (row) => values[row]),
              {
                ...numberColumn("Rise in χ²", 4, (row) => rises[row]),
                hint: `The interval ends at ${formatNumber(threshold, 3)}`,
              },
            ]}
          />
        )}
      </Disclosure>
    </div>
  );
}
