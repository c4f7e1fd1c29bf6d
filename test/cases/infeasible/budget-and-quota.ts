/**
 * @start { ads: 1, staff: 1 }
 * @subjectTo ads <= 10
 * @subjectTo ads + staff <= 5
 * @subjectTo 2 * ads + 2 * staff >= 12
 */
export const regret = ({ ads, staff }: { ads: number; staff: number }) => (ads - 4) ** 2 + (staff - 3) ** 2;
