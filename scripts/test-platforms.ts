// `npm run test:platforms`: what `npm test` leaves out, for its time and for the wine that it needs.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./root";

const platforms = [
  { name: "Windows Node under wine", project: "windows", variables: {} },
  { name: "VS Code 1.100", project: "editor", variables: { DOWNHILL_VSCODE: "1.100" } },
];

const vitest = join(root, "node_modules", "vitest", "vitest.mjs");
const outcomes = platforms.map(({ name, project, variables }) => {
  console.log(`\n${name}`);
  const options = { cwd: root, env: { ...process.env, ...variables }, stdio: "inherit" } as const;
  return {
    name,
    passed: spawnSync(process.execPath, [vitest, "run", "--project", project], options).status === 0,
  };
});
for (const { name, passed } of outcomes) console.log(`${name}: ${passed ? "passed" : "FAILED"}`);
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;
