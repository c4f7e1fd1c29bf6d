/** @start { gap: 3e-9, tilt: 0 } */
export const energy = (p: { gap: number; tilt: number }) => 1e-19 * ((p.gap / 1e-9 - 2) ** 2 + ((p.tilt / 1e-6) ** 2 - 1) ** 2);
