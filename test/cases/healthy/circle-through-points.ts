const points = [[1, 0.1], [0, 1.1], [-0.9, 0], [0.1, -1], [0.7, 0.7]];

/** @start { x: 0.3, y: 0.3, r: 2 } */
export const sse = (c: { x: number; y: number; r: number }) => points.reduce((s, [x, y]) => s + (Math.hypot(x - c.x, y - c.y) - c.r) ** 2, 0);
