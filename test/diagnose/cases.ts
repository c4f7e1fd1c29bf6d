import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { alarmsOf } from "./diagnosed";

/** An entry of test/cases/expected.json. Its README explains the fields. */
interface Expectation {
  code?: string;
  lines?: number[];
  file?: string;
  says?: string;
  status?: string;
  f?: number;
  method?: string;
  reaches?: number;
  x?: number[];
  xRelTol?: number;
  xAbsTol?: number;
  hasManyMinimizers?: boolean;
}

export const pathOfCase = (name: string) => fileURLToPath(new URL(`../cases/${name}`, import.meta.url));

const expected: Record<string, Expectation> = JSON.parse(readFileSync(pathOfCase("expected.json"), "utf8"));
const cases = Object.entries(expected).map(([name, expectation]) => ({ name, ...expectation }));

export const faultyCases = cases.filter(({ code }) => code !== undefined);
export const healthyCases = cases.filter(({ code }) => code === undefined);

/** The options under which a case ends at its finding. */
export function stoppingAt(name: string): { method?: string } {
  const { method } = expected[name];
  return method ? { method } : {};
}

/** The alarms that a case has not been said to deserve. */
export const falseAlarmsOf = (name: string, diagnosis: Parameters<typeof alarmsOf>[0]) =>
  alarmsOf(diagnosis).filter(
    (alarm) => !(expected[name].hasManyMinimizers && alarm.startsWith("not-unique")),
  );

/** Whether a run ended at a healthy case's minimizer. Where there are many, any point with the least value is one. */
export function isAtMinimizer(name: string, result: { x: Float64Array; f: number }): boolean {
  const { x, xRelTol = 0, xAbsTol = 0, f = NaN } = expected[name];
  if (!x) return Math.abs(result.f - f) <= (1e-6 * Math.abs(f) || 1e-20);
  return x.every((value, i) => Math.abs(result.x[i] - value) <= xRelTol * Math.abs(value) + xAbsTol);
}
