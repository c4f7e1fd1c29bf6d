import { noise, range } from "./noise";

const players = 4000;
const strength = range(players).map((k) => (8 * k) / players + noise(k));

/** On a ladder, each player meets only those of about the same rank. */
const games = range(6 * players).map((k) => {
  const a = k % players;
  const gap = 1 + Math.floor(10 * (noise(k + 1e5) + 0.5));
  const b = a + gap < players ? a + gap : a - gap;
  const chance = 1 / (1 + Math.exp(strength[b] - strength[a]));
  return { a, b, score: 0.1 + 0.8 * Number(noise(k + 2e5) + 0.5 < chance) };
});

/**
 * Bradley–Terry ratings, with the first player as the zero.
 * @start new Array(players).fill(0)
 */
export function ranking(ratings: number[]): number {
  let loss = ratings[0] ** 2;
  for (const { a, b, score } of games) {
    const lead = ratings[a] - ratings[b];
    loss += Math.log1p(Math.exp(lead)) - score * lead;
  }
  return loss;
}
