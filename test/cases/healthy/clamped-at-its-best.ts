const clamp = (v: number) => Math.min(1, Math.max(0, v));

/** @start [0.5, 0] */
export const cost = ([duty, trim]: number[]) => (clamp(duty) - 0.7) ** 2 + (trim - 1) ** 2;
