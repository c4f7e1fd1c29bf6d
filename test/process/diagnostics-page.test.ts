import { expect, test } from "vitest";
import { documented } from "../diagnose/documented";
import { temporaryFolder } from "../support/files";
import { runCli } from "../support/processes";

test("the manual's example of a timeout draws it on the marked line", async () => {
  const { faulty, line } = documented("timeout");
  const { stdout } = await runCli(["minimize", "fit.ts", "--json"], temporaryFolder({ "fit.ts": faulty }));
  expect(JSON.parse(stdout).diagnostics[0]).toMatchObject({ code: "timeout", line });
});
