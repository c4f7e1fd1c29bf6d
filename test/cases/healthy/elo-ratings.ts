const games = [[0, 1], [1, 2], [2, 0], [0, 1], [0, 3], [3, 2], [1, 3]];

/** @start [1500, 1500, 1500, 1500] */
export const nll = (elo: number[]) => games.reduce((s, [w, l]) => s + Math.log(1 + 10 ** ((elo[l] - elo[w]) / 400)), 0);
