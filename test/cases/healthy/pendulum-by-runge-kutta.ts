const seen = [0.5, 0.21, -0.27, -0.41, -0.1];

/** @start { stiffness: 4, damping: 0.2 } */
export function sse({ stiffness, damping }: { stiffness: number; damping: number }): number {
  let [angle, speed, sum] = [0.5, 0, 0];
  for (let step = 0; step <= 200; step++) {
    if (step % 50 === 0) sum += (angle - seen[step / 50]) ** 2;
    const midSpeed = speed - 0.005 * (stiffness * Math.sin(angle) + damping * speed);
    speed -= 0.01 * (stiffness * Math.sin(angle + 0.005 * speed) + damping * midSpeed);
    angle += 0.01 * midSpeed;
  }
  return sum;
}
