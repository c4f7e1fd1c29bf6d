/** @start [0, 3] */
export const energy = ([gap, lift]: number[]) => 1e6 + ((gap / 1e-4) ** 2 - 1) ** 2 + (lift - 1) ** 2;
