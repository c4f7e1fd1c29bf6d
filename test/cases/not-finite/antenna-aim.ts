import { angleBetween, type Vector } from "./lib/geometry";

const towers: Vector[] = [{ x: 3, y: 1 }, { x: 2, y: 2 }, { x: 4, y: 0.5 }];

/** @start { x: 2, y: 1 } */
export const misalignment = (aim: Vector) =>
  towers.map((tower) => angleBetween(aim, tower) ** 2).reduce((a, b) => a + b, 0);
