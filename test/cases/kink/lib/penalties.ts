export const ridge = (w: number[]) => w.reduce((sum, v) => sum + v * v, 0);
export const lasso = (w: number[]) => w.reduce((sum, v) => sum + Math.abs(v), 0);
