import { Euler, Object3D, Quaternion, Vector3 } from "three";

const joints = Array.from({ length: 8 }, () => new Object3D());
joints.slice(1).forEach((joint, i) => joints[i].add(joint.translateY(1)));
const target = new Vector3(2, 3, 1);
export const angles = Array.from({ length: 16 }, (_, i) => 0.1 + 0.01 * i);

/**
 * Inverse kinematics on a scene graph that is kept between calls.
 * @start angles
 */
export function arm(p) {
  joints.forEach((joint, i) => joint.rotation.set(p[2 * i], 0, p[2 * i + 1]));
  const miss = joints.at(-1).getWorldPosition(new Vector3()).distanceToSquared(target);
  return miss + 0.01 * p.reduce((sum, angle) => sum + angle * angle, 0);
}

const cloud = Array.from({ length: 200 }, (_, i) => new Vector3(Math.sin(i), Math.cos(3 * i), i / 100));
const moved = cloud.map((point) =>
  point
    .clone()
    .applyEuler(new Euler(0.5, -0.3, 0.8))
    .addScalar(0.4),
);

/**
 * The rigid motion between two clouds of points.
 * @start [0.1, 0.1, 0.1, 0.1, 0.1, 0.1]
 */
export function registration(p) {
  const turn = new Quaternion().setFromEuler(new Euler(p[0], p[1], p[2]));
  const shift = new Vector3(p[3], p[4], p[5]);
  const miss = (point, i) => point.clone().applyQuaternion(turn).add(shift).distanceToSquared(moved[i]);
  return cloud.reduce((sum, point, i) => sum + miss(point, i), 0);
}
