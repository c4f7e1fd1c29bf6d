/** @start Array.from({ length: 1000 }, (_, i) => (i === 613 ? 0 : 1 + (i % 5))) */
export const wells = (x: number[]) => x.reduce((s, v, i) => s + (1 + (i % 9)) * (v * v - 1) ** 2, 0);
