import { defineProject } from "vitest/config";

export default defineProject({
  test: {
    name: "editor",
    include: ["**/*.test.ts"],
    globalSetup: "./support/global-setup.ts",
    // One worker takes the files in turn and keeps its modules, so that they share one window.
    fileParallelism: false,
    isolate: false,
    sequence: { groupOrder: 1 },
    // Each step has a limit of its own. This one only has to outlast a busy machine.
    testTimeout: 480_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
