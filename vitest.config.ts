import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/process/**", "test/editor/**", "test/windows/**"],
          testTimeout: 60_000,
          // Loading the compiler afresh for each file would take longer than most of their tests.
          isolate: false,
        },
      },
      // These run the bundles in dist/, so build first.
      {
        test: {
          name: "process",
          include: ["test/process/**/*.test.ts"],
          testTimeout: 120_000,
          maxConcurrency: 2,
        },
      },
      "test/editor/vitest.config.ts",
      "test/windows/vitest.config.ts",
    ],
  },
});
