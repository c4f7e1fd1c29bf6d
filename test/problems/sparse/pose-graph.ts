import { noise, range } from "./noise";

const [perLap, laps] = [250, 4];
const truth = range(perLap * laps).map((k) => {
  const [angle, radius] = [(2 * Math.PI * k) / perLap, 30 + k / perLap];
  return [radius * Math.sin(angle), 30 - radius * Math.cos(angle), angle];
});

function measured(from: number, to: number, seed: number) {
  const [[x, y, heading], next] = [truth[from], truth[to]];
  const [dx, dy] = [next[0] - x, next[1] - y];
  return {
    from,
    to,
    ahead: Math.cos(heading) * dx + Math.sin(heading) * dy + 0.05 * noise(3 * seed),
    aside: Math.cos(heading) * dy - Math.sin(heading) * dx + 0.05 * noise(3 * seed + 1),
    turn: next[2] - heading + 0.01 * noise(3 * seed + 2),
  };
}

const odometry = range(truth.length - 1).map((k) => measured(k, k + 1, k));
const closures = range((truth.length - perLap) / 10).map((k) => measured(10 * k, 10 * k + perLap, 5000 + k));
const edges = [...odometry, ...closures];

export function deadReckoning(): number[] {
  const poses = [0, 0, 0];
  for (const { ahead, aside, turn } of odometry) {
    const [x, y, heading] = poses.slice(-3);
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    poses.push(x + cos * ahead - sin * aside, y + sin * ahead + cos * aside, heading + turn);
  }
  return poses;
}

/**
 * A robot's path from its odometry and the places that it has seen twice.
 * @start deadReckoning()
 */
export function poseGraph(poses: number[]): number {
  let sum = poses[0] ** 2 + poses[1] ** 2 + poses[2] ** 2;
  for (const { from, to, ahead, aside, turn } of edges) {
    const dx = poses[3 * to] - poses[3 * from];
    const dy = poses[3 * to + 1] - poses[3 * from + 1];
    const cos = Math.cos(poses[3 * from + 2]);
    const sin = Math.sin(poses[3 * from + 2]);
    sum += (cos * dx + sin * dy - ahead) ** 2 + (cos * dy - sin * dx - aside) ** 2;
    sum += 25 * (poses[3 * to + 2] - poses[3 * from + 2] - turn) ** 2;
  }
  return sum;
}
