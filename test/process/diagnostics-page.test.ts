import { expect, test } from "vitest";
import { loadingCodes } from "../../solver/trace/finding";
import { documented } from "../diagnose/documented";
import { temporaryFolder } from "../support/files";
import { runCli } from "../support/processes";

test("the manual's example of a timeout draws it on the marked line", async () => {
  const { faulty, line } = documented("timeout");
  const { stdout } = await runCli(["minimize", "fit.ts", "--json"], temporaryFolder({ "fit.ts": faulty }));
  expect(JSON.parse(stdout).diagnostics[0]).toMatchObject({ code: "timeout", line });
});

test.concurrent.each(loadingCodes)(
  "the manual's example of %s draws it, and its fix clears it",
  async (code) => {
    const { faulty, fixed, line } = documented(code);
    const folder = temporaryFolder({ "faulty.ts": faulty, "fixed.ts": fixed });
    const run = async (file) => JSON.parse((await runCli(["minimize", file, "--json"], folder)).stdout);
    expect((await run("faulty.ts")).diagnostics).toContainEqual(expect.objectContaining({ code, line }));
    expect(await run("fixed.ts")).toMatchObject({ status: "converged", diagnostics: [] });
  },
);
