import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { root } from "../../scripts/root";
import { optionSettings } from "../../scripts/settings";

const { configuration, commands, walkthroughs, menus } = manifest.contributes;

test("the settings are in step with the solver's options (if not, run `npm run settings`)", () => {
  expect(configuration.slice(1)).toEqual(optionSettings());
});

test("menus and the walkthrough name only commands and files that exist", () => {
  const { steps } = walkthroughs[0];
  const named = JSON.stringify([menus, steps]).match(/downhill\.(?!jsonl)\w+/g);
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(named));
  for (const path of [manifest.icon, ...steps.map(({ media }) => media.markdown)]) {
    expect(existsSync(join(root, path)), path).toBe(true);
  }
});
