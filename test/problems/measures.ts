export const dot = (a: number[], b: number[]): number => a.reduce((sum, ai, i) => sum + ai * b[i], 0);

export const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

/** The second point of reference.json: near the start, but free of its symmetries. */
export const probeNear = (start: number[]): number[] => start.map((xi, i) => xi + 0.1 * Math.sin(i + 1));
