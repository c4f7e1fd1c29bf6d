import { auto } from "./auto";
import { levenbergMarquardt, newton } from "./second-order";
import { nelderMead } from "./simplex";
import type { ParameterOverrides, ParameterTable, ParameterValues } from "../terms/parameters";
import type { Method, RunContext } from "../steps/line-search/parts";
import { ARMAND, GRADIENT_LIKE, HAGER_ZHANG, KLESSIG_POLAK, LI } from "../terms/sources";

export interface Preset {
  summary: string;
  source: string;
  /** Where it differs from its direction rule's. */
  guarantee?: string;
  direction: string;
  lineSearch: string;
  /** For a method that follows no line, and so has no such parts: the options that it reads. */
  ownParameters?: ParameterTable;
  /** Defaults and ranges that differ from those of its parts. */
  parameters?: ParameterOverrides;
  /** For a method that is more than a fixed pair of parts. */
  create?(parameters: ParameterValues, context: RunContext): Method;
}

export const presets: Record<string, Preset> = {
  auto,
  "levenberg-marquardt": levenbergMarquardt,
  newton,
  "nelder-mead": nelderMead,
  "cg-descent": {
    summary: "Conjugate gradients that always descend, with a search that stays accurate near the minimum.",
    source: HAGER_ZHANG,
    direction: "hz",
    lineSearch: "hager-zhang",
  },
  cga: {
    summary: "Polak–Ribière with a search that goes on until the next direction descends.",
    source: ARMAND,
    guarantee: "every direction descends; convergence when f is strongly convex",
    direction: "prp",
    lineSearch: "armand",
  },
  "cg+": {
    summary: "The CG+ code: Polak–Ribière with β ≥ 0 under a strong Wolfe search.",
    source: `Liu, Nocedal and Waltz, as described in ${ARMAND}`,
    guarantee: "every direction descends, or else the search fails",
    direction: "prp+",
    lineSearch: "more-thuente",
    parameters: { searchUntil: { default: "descent" }, minTrials: { default: 2 } },
  },
  "klessig-polak-1": {
    summary: "Polak–Ribière with a search that grows more exact whenever a direction is poor.",
    source: `${KLESSIG_POLAK}, (2.1)`,
    guarantee: "convergence when f is strongly convex",
    direction: "prp",
    lineSearch: "klessig-polak",
  },
  "klessig-polak-2": {
    summary: "Version I with restarts, and a search that grows more exact as the gradient vanishes.",
    source: `${KLESSIG_POLAK}, (3.1)`,
    guarantee: "n-step quadratic convergence when f is strongly convex",
    direction: "prp",
    lineSearch: "klessig-polak",
    parameters: {
      cosineCap: { default: "gradient-norm" },
      cosineTolerance: { below: undefined, atMost: 1 },
      descentCosine: { below: undefined, atMost: 1 },
      restart: { default: "every-n" },
      restartEvery: { atLeast: "n" },
    },
  },
  "polak-ribiere": {
    summary: "The original Polak–Ribière method, with an exact search.",
    source: `${KLESSIG_POLAK}, (1.2)`,
    guarantee: "every direction descends; a convex quadratic takes at most n steps",
    direction: "prp",
    lineSearch: "exact",
  },
  dprp: {
    summary: "A Polak–Ribière method that always descends, under a strong Wolfe search.",
    source: `${LI}, §3`,
    direction: "dprp",
    lineSearch: "modified-wolfe",
  },
  "dprp-armijo": {
    summary: "The dprp rule under a backtracking search.",
    source: `${LI}, §4`,
    direction: "dprp",
    lineSearch: "armijo-quartic",
  },
  mprp: {
    summary: "Three-term Polak–Ribière under Hager and Zhang's search.",
    source: `${LI}, §5`,
    direction: "mprp",
    lineSearch: "hager-zhang",
  },
  dy: {
    summary: "Dai–Yuan under Hager and Zhang's search.",
    source: `${HAGER_ZHANG}, §5`,
    direction: "dy",
    lineSearch: "hager-zhang",
  },
  dyhs: {
    summary: "The hybrid of Dai–Yuan and Hestenes–Stiefel under Hager and Zhang's search.",
    source: `${HAGER_ZHANG}, §5`,
    direction: "dyhs",
    lineSearch: "hager-zhang",
  },
  "gradient-like": {
    summary: "Nearly steepest descent, made fast by its Barzilai–Borwein first step.",
    source: GRADIENT_LIKE,
    direction: "gradient-like",
    lineSearch: "armijo",
  },
  fr: {
    summary: "Fletcher–Reeves under backtracking, where its directions may go uphill.",
    source: `${GRADIENT_LIKE}, §4`,
    direction: "fr",
    lineSearch: "armijo",
  },
  mfr: {
    summary: "A Fletcher–Reeves method that always descends, under backtracking.",
    source: `${GRADIENT_LIKE}, (7) and (8)`,
    direction: "mfr",
    lineSearch: "armijo-quadratic",
  },
  lbfgs: {
    summary: "Limited-memory BFGS under a strong Wolfe search.",
    source: `Liu and Nocedal, as run in ${HAGER_ZHANG}, §5`,
    direction: "lbfgs",
    lineSearch: "more-thuente",
    parameters: { curvature: { default: 0.9 } },
  },
  "lbfgs-hz": {
    summary: "Limited-memory BFGS under Hager and Zhang's search: their L-BFGS*.",
    source: `${HAGER_ZHANG}, §5`,
    direction: "lbfgs",
    lineSearch: "hager-zhang",
  },
};
