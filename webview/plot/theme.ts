import { signal } from "@preact/signals";

/** Changes with the colour theme. A canvas does not follow CSS variables, so it has to be drawn again. */
export const themeVersion = signal(0);

new MutationObserver(() => themeVersion.value++).observe(document.documentElement, {
  attributeFilter: ["style"],
});

export const cssValue = (name: string): string =>
  getComputedStyle(document.body).getPropertyValue(name).trim();

const colourCount = 6;
const dashes = [[], [6, 3], [2, 3]];

/** The look of the nth curve of a plot: colours first, then the same colours dashed. */
export function curveStyle(index: number): { colour: string; dash: number[] } {
  return {
    colour: `--curve-${index % colourCount}`,
    dash: dashes[Math.floor(index / colourCount) % dashes.length],
  };
}
