const cart = { position: 0, speed: 0 };
const history: number[] = [];

/** @start [1, 0.5] */
export function overshoot(kp: number, kd: number): number {
  const started = Date.now();
  let cost = 0;
  for (let step = 0; step < 20; step++) {
    const force = kp * (1 - cart.position) - kd * cart.speed;
    cart.speed += 0.1 * force;
    cart.position += 0.1 * cart.speed;
    cost += (1 - cart.position) ** 2 + 0.01 * force ** 2;
  }
  history.push(Date.now() - started);
  return cost;
}
