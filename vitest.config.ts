import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/process/**", "test/editor/**"],
          testTimeout: 60_000,
        },
      },
      // These two run the bundles in dist/, so build first.
      {
        test: {
          name: "process",
          include: ["test/process/**/*.test.ts"],
          testTimeout: 120_000,
          maxConcurrency: 2,
        },
      },
      "test/editor/vitest.config.ts",
    ],
  },
});
