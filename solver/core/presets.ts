import type { ParameterTable, ParameterValues } from "./parameters";
import type { Method, RunContext } from "./parts";
import { HAGER_ZHANG } from "./sources";

export interface Preset {
  summary: string;
  source: string;
  /** Where it differs from its direction rule's. */
  guarantee?: string;
  direction: string;
  lineSearch: string;
  /** Defaults and ranges that differ from those of its parts. */
  parameters?: ParameterTable;
  /** For a method that is more than a fixed pair of parts. */
  create?(parameters: ParameterValues, context: RunContext): Method;
}

const cgDescent: Preset = {
  summary: "Conjugate gradients that always descend, with a search that stays accurate near the minimum.",
  source: HAGER_ZHANG,
  direction: "hz",
  lineSearch: "hager-zhang",
};

export const presets: Record<string, Preset> = {
  auto: cgDescent,
  "cg-descent": cgDescent,
};
