/**
 * @start [0.4, 0.4, 0.4]
 * @lower 0.4
 * @subjectTo w[0] + w[1] + w[2] == 1
 */
export const risk = (w: number[]) => w[0] ** 2 + 2 * w[1] ** 2 + 3 * w[2] ** 2;
