import type { GradientSource, Status } from "../../solver/trace/records";
import type { RunInfo } from "../messages";

type RunStatus = Status | "running" | "refused";

export function statusOf({ digest, refusal }: RunInfo): RunStatus {
  if (refusal) return refusal.cancelled ? "cancelled" : "refused";
  return digest?.status ?? "running";
}

export interface Look {
  headline: string;
  icon: string;
  tone: string;
}

export const looks: Record<RunStatus, Look> = {
  running: { headline: "Minimizing…", icon: "loading codicon-modifier-spin", tone: "info" },
  converged: { headline: "Found a minimum", icon: "pass-filled", tone: "success" },
  stalled: { headline: "Stalled", icon: "warning", tone: "warning" },
  limit: { headline: "Reached a limit", icon: "warning", tone: "warning" },
  unbounded: { headline: "No minimum found", icon: "error", tone: "error" },
  infeasible: { headline: "The constraints are not met", icon: "error", tone: "error" },
  failed: { headline: "Failed", icon: "error", tone: "error" },
  cancelled: { headline: "Stopped", icon: "stop-circle", tone: "muted" },
  refused: { headline: "Could not start", icon: "error", tone: "error" },
};

/** How a status looks, in the words of a run that may seek a maximum. */
export function lookOf(status: RunStatus, climbs?: boolean): Look {
  const look = looks[status];
  return climbs
    ? { ...look, headline: look.headline.replace("Minim", "Maxim").replace("minim", "maxim") }
    : look;
}

export const methodOf = ({ digest, overrides }: RunInfo): string => digest?.method ?? overrides.method ?? "";

export const startTime = ({ startedAt }: RunInfo): string =>
  new Date(startedAt).toLocaleTimeString([], { hour12: false });

export const gradientSourceLabels: Record<GradientSource, string> = {
  user: "hand-written",
  automatic: "automatic",
  "finite-difference": "finite differences",
};

/** Where a gradient came from, such as "automatic (compiled adjoint code)". */
export function gradientOrigin(from: { gradientSource: GradientSource; gradientDetail: string }): string {
  const label = gradientSourceLabels[from.gradientSource];
  const detail = from.gradientDetail;
  if (detail === "") return label;
  return detail.includes(label) ? detail : `${label} (${detail})`;
}

/** A message without its first sentence, when that only repeats the headline and its figures. */
export function beyondHeadline(message: string, headline: string): string {
  return message.startsWith(`${headline} of `) ? message.replace(/^.*?\.(\s+|$)/, "") : message;
}
