import type * as vscode from "vscode";
import type { Panel } from "./panel/panel";
import type { GradientChecks } from "./runs/gradient-checks";
import type { History } from "./runs/history";
import type { Launcher } from "./runs/launcher";
import type { SolverClient } from "./solver-client";
import type { ValueHints } from "./value-hints";

/** The long-lived parts of the extension, on which commands and the panel's buttons act. */
export interface Services {
  extensionUri: vscode.Uri;
  client: SolverClient;
  history: History;
  panel: Panel;
  launcher: Launcher;
  gradientChecks: GradientChecks;
  valueHints: ValueHints;
}
