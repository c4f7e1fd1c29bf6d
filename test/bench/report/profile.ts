/** Each solver's cost on each problem, in one order. Null or Infinity is a failure. */
export type Costs = Record<string, (number | null)[]>;

/** Each solver's cost as a multiple of the least on that problem (Dolan and Moré, 2002). */
export function performanceRatios(costs: Costs): Record<string, number[]> {
  const columns = Object.values(costs);
  const ratio = (cost: number | null, problem: number): number => {
    if (cost === null || cost === Infinity) return Infinity;
    const least = Math.min(...columns.map((column) => column[problem] ?? Infinity));
    return cost === least ? 1 : cost / least;
  };
  return Object.fromEntries(Object.entries(costs).map(([solver, column]) => [solver, column.map(ratio)]));
}

/** The share of problems solved within a factor τ of the least cost. */
export function shareWithin(ratios: number[], tau: number): number {
  return ratios.filter((ratio) => ratio <= tau && ratio < Infinity).length / ratios.length;
}

const WIDTH = 640;
const HEIGHT = 400;
const PLOT = { left: 56, right: 620, top: 40, bottom: 350 };
// Okabe and Ito's colours, each with its own dashes, so that the curves stay apart without colour too.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["none", "8 3", "2 3", "8 3 2 3", "12 4", "4 4"];

const yOf = (share: number): number => Math.round(10 * (PLOT.bottom - share * (PLOT.bottom - PLOT.top))) / 10;

function label(x: number, y: number, anchor: string, text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

function grid(doublings: number, xOf: (tau: number) => number): string[] {
  const shares = [0, 0.2, 0.4, 0.6, 0.8, 1];
  const stride = Math.ceil(doublings / 10);
  const taus = Array.from({ length: Math.floor(doublings / stride) + 1 }, (_, i) => 2 ** (i * stride));
  const across = shares.map((share) => `M${PLOT.left} ${yOf(share)}H${PLOT.right}`);
  const down = taus.map((tau) => `M${xOf(tau)} ${PLOT.top}V${PLOT.bottom}`);
  return [
    `<path d="${[...across, ...down].join("")}" stroke="#ddd"/>`,
    ...shares.map((share) => label(PLOT.left - 6, yOf(share) + 4, "end", `${Math.round(100 * share)}%`)),
    ...taus.map((tau) => label(xOf(tau), PLOT.bottom + 16, "middle", String(tau))),
  ];
}

function staircase(ratios: number[], xOf: (tau: number) => number): string {
  const rises = [...new Set(ratios)].filter((tau) => tau > 1 && tau < Infinity).sort((a, b) => a - b);
  const steps = rises.map((tau) => `H${xOf(tau)}V${yOf(shareWithin(ratios, tau))}`);
  return `M${PLOT.left} ${yOf(shareWithin(ratios, 1))}${steps.join("")}H${PLOT.right}`;
}

export function profileSvg(title: string, costs: Costs): string {
  const solvers = Object.entries(performanceRatios(costs));
  const worst = Math.max(1, ...solvers.flatMap(([, ratios]) => ratios.filter(Number.isFinite)));
  const doublings = Math.floor(Math.log2(worst)) + 1;
  const xOf = (tau: number): number =>
    Math.round(10 * (PLOT.left + (Math.log2(tau) / doublings) * (PLOT.right - PLOT.left))) / 10;
  const curves = solvers.flatMap(([solver, ratios], i) => {
    const legendY = PLOT.bottom - 18 * (solvers.length - i);
    const path = `${staircase(ratios, xOf)}M${PLOT.right - 44} ${legendY}h36`;
    const stroke = `stroke="${COLOURS[i % COLOURS.length]}" stroke-dasharray="${DASHES[i % DASHES.length]}"`;
    return [
      `<path d="${path}" fill="none" stroke-width="2" ${stroke}/>`,
      label(PLOT.right - 50, legendY + 4, "end", solver),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<g font-size="15">${label(WIDTH / 2, 24, "middle", title)}</g>`,
    label(WIDTH / 2, HEIGHT - 12, "middle", "Share of problems solved within this factor of the least cost"),
    ...grid(doublings, xOf),
    ...curves,
    "</svg>\n",
  ].join("\n");
}
