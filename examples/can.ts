/**
 * The least metal for a can that holds 330 ml and fits a hand. Lengths are in centimetres.
 *
 * @start { radius: 3, height: 10, wall: 0.02 }
 * @lower 0
 * @upper { radius: 3.3 }
 * @fixed wall
 * @subjectTo Math.PI * radius ** 2 * height >= 330
 */
export function metal({ radius, height, wall }: { radius: number; height: number; wall: number }): number {
  return wall * 2 * Math.PI * radius * (radius + height);
}
