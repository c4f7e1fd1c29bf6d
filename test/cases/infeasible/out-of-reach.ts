/**
 * @start [0.3, 0.6]
 * @subjectTo Math.cos(shoulder) + Math.cos(shoulder + elbow) == 2.5
 */
export const effort = (shoulder: number, elbow: number) => shoulder ** 2 + elbow ** 2;
