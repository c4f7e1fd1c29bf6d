/**
 * @start [0, 0, 0, 0]
 * @lower 0
 * @subjectTo p.reduce((sum, share) => sum + share, 0) == 1
 */
export const negativeEntropy = (p: number[]) => p.reduce((sum, share) => sum + share * Math.log(share), 0);
