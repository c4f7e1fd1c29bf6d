/** @start [2] */
export const unitCost = (batch: number) => 5 + 200 / batch;
