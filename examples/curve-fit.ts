// A cup of tea, measured as it cools.
const minutes = [0, 4, 8, 12, 18, 25, 35, 50];
const celsius = [91.2, 79.0, 69.3, 60.8, 51.2, 42.5, 34.1, 27.0];

interface Cooling {
  room: number;
  excess: number;
  halfLife: number;
}

function temperature({ room, excess, halfLife }: Cooling, t: number): number {
  return room + excess * 0.5 ** (t / halfLife);
}

/** @start { room: 20, excess: 50, halfLife: 5 } */
export function misfit(model: Cooling): number {
  return minutes.reduce((sum, t, i) => sum + (temperature(model, t) - celsius[i]) ** 2, 0);
}
