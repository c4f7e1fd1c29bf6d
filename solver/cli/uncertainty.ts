import { formatNumber } from "../trace/format";
import {
  formatCorrelation,
  formatInterval,
  roundToError,
  strongestCorrelations,
  type Uncertainty,
} from "../trace/statistics";
import { formatTable } from "./table";

const notableCorrelation = 0.9;
const shownCorrelations = 5;

/** A variable's value, rounded to its error if it has one. */
export function valueWithError(value: number, error: number | null | undefined): string {
  return error ? roundToError(value, error).join(" ± ") : formatNumber(value, 10);
}

/** The paragraphs of the report that say how sure the result is. */
export function describeUncertainty(
  { statistics, statisticsNote }: Uncertainty,
  nameOf: (index: number) => string,
): string[] {
  const note = statisticsNote ? [statisticsNote] : [];
  if (!statistics) return note;
  const { observations, degreesOfFreedom, reducedChiSquare, profile } = statistics;
  const rows = strongestCorrelations(statistics, notableCorrelation)
    .slice(0, shownCorrelations)
    .map(({ i, j, value }) => [
      "correlation",
      `${formatCorrelation(value)} between ${nameOf(i)} and ${nameOf(j)}`,
    ]);
  if (observations !== undefined)
    rows.unshift(["points", `${observations}, which leave ${degreesOfFreedom} free`]);
  if (reducedChiSquare !== undefined) rows.push(["reduced χ²", formatNumber(reducedChiSquare, 4)]);
  if (profile) {
    const interval = `${nameOf(profile.index)} from ${formatInterval(profile.interval)}`;
    rows.push(["95% profile", `${interval}, where ± would give ${formatInterval(profile.symmetric)}`]);
  }
  const table = rows.length > 0 ? [formatTable(rows)] : [];
  return [
    [`${statistics.assumption} --json has every digit.`, ...table].join("\n"),
    ...(profile?.caveat ? [profile.caveat] : []),
    ...note,
  ];
}
