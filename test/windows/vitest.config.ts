import { defineProject } from "vitest/config";

export default defineProject({
  test: {
    name: "windows",
    include: ["**/*.test.ts"],
    globalSetup: "./support/global-setup.ts",
    testTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
