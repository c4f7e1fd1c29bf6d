export function aboveGround(energy: number, ground: number): number {
  return energy - ground;
}
