import { rmSync } from "node:fs";
import type { TestProject } from "vitest/node";
import { installDownhill, type Installation } from "./installation";

declare module "vitest" {
  interface ProvidedContext {
    installation: Installation;
  }
}

export default function setup(project: TestProject) {
  const installation = installDownhill();
  project.provide("installation", installation);
  return () => rmSync(installation.folder, { recursive: true, force: true, maxRetries: 5 });
}
