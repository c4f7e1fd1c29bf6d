export { explainThrown } from "./causes/threw";
export { checkGradient } from "./check-gradient";
export { checkStart, diagnoseRun, type Diagnosis, type RunEvidence } from "./diagnose-run";
export { RunLog } from "./run-log";
export type { Subject } from "./subject";
