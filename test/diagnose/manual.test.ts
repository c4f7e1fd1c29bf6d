import { describe, expect, test } from "vitest";
import { diagnosticCodes, loadingCodes } from "../../solver/trace/finding";
import { alarmsOf, diagnosed, subjectOfSource } from "./diagnosed";
import { documented } from "./documented";

// Those of loading are reported by the runner, so test/process/ runs their examples.
const codes = diagnosticCodes.filter((code) => !loadingCodes.some((loading) => loading === code));

describe.each(codes)("the manual's section on %s", (code) => {
  const { faulty, fixed, line } = documented(code);

  // The endless loop needs a process of its own, so test/process/ runs that example.
  if (code !== "timeout") {
    test("has an example that draws it on the marked line", async () => {
      expect(diagnosed(await subjectOfSource(faulty)).findings[0]).toMatchObject({ code, line });
    });
  }

  test("has a fix that clears it", async () => {
    const diagnosis = diagnosed(await subjectOfSource(fixed));
    expect(alarmsOf(diagnosis)).toEqual([]);
    expect(diagnosis.findings.map((finding) => finding.code)).not.toContain(code);
    expect(diagnosis.status).toBe("converged");
  });
});
