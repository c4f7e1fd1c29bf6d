import { execFileSync } from "node:child_process";
import type { TestProject } from "vitest/node";
import { installWindowsNode, stopWine, type WindowsNode } from "../../../scripts/workbench/wine";

declare module "vitest" {
  interface ProvidedContext {
    windows: WindowsNode;
  }
}

export default function setup(project: TestProject) {
  const windows = installWindowsNode();
  // Wine's own services would otherwise start with each test, as its children.
  const options = { env: { ...process.env, ...windows.variables }, stdio: "ignore" } as const;
  stopWine(windows.variables);
  execFileSync("wineserver", ["-p"], options);
  execFileSync(windows.wine, ["wineboot"], options);
  project.provide("windows", windows);
  return () => stopWine(windows.variables);
}
