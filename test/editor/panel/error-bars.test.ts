import { expect } from "vitest";
import { test } from "../support/test";
import { Panel, rowsOf } from "./support";

const source = `/** @start { top: 10, half: 3 } @data { x: [1, 2, 3, 4, 6, 8], y: [2.3, 3.2, 5.4, 5.6, 7.9, 8.1] } */
export const uptake = (dose: number, { top, half }: Record<string, number>) => (top * dose) / (half + dose);
`;

test("a fit shows its values rounded to their errors, every digit on request, and a profile", async ({
  editor,
}) => {
  const panel = await Panel.after(editor, "panel-errors.ts", source);
  const values = () => rowsOf(panel.part("result"));
  const [top] = await values();
  expect(`${top.Value} ${top.Error}`).toMatch(/^\d\d\.\d ± \d\.\d$/);
  expect(await panel.part("assumption").innerText()).toMatch(
    /^6 points, 4 degrees of freedom\. The errors assume/,
  );

  await panel.field("Profile interval").selectOption({ label: "Profile of half" });
  const text = await panel.part("profile").innerText();
  const [low, high, symmetricLow, symmetricHigh] = [...text.matchAll(/(\S+) to (\S+)\./g)].flatMap(
    ([, from, to]) => [from, to].map(Number),
  );
  expect([low > symmetricLow, high > symmetricHigh]).toEqual([true, true]);
  await panel.button(/^Correlations/).click();
  expect(await rowsOf(panel.table("Correlations"))).toMatchObject([{ Variable: "top", With: "half" }]);
  expect(await panel.violations()).toEqual([]);

  await panel.button("Show every digit").click();
  await expect.poll(async () => (await values())[0].Value).toMatch(/^\d\d\.\d{10,}$/);
});
