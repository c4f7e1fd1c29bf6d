const rows = Array.from({ length: 5000 }, (_, i) => ({ x: Math.sin(i), y: 2 * Math.sin(i) + Math.cos(i * i) }));

/** @start [0, 0] */
export const mae = ([a, b]: number[]) => rows.reduce((s, { x, y }) => s + Math.abs(a + b * x - y), 0) / rows.length;
