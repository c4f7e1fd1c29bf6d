import { fileURLToPath } from "node:url";
import { inject, test } from "vitest";
import { runSuite } from "./support/extension-host";

test("the extension suite passes", async () => {
  const where = await runSuite(
    inject("installation"),
    fileURLToPath(new URL("suite/index.ts", import.meta.url)),
  );
  console.log(`The extension suite ran in ${where} VS Code.`);
});
