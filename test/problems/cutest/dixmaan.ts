import { filled } from "./vectors";

import { dixonMaany, dixonMaanyGradient, type Coefficients } from "./dixmaan-family";

const A: Coefficients = { beta: 0, gamma: 0.125, k: 0 };
const B: Coefficients = { beta: 0.0625, gamma: 0.0625, k: 0 };
const C: Coefficients = { beta: 0.125, gamma: 0.125, k: 0 };
const D: Coefficients = { beta: 0.26, gamma: 0.26, k: 0 };
const E: Coefficients = { beta: 0, gamma: 0.125, k: 1 };
const F: Coefficients = { beta: 0.0625, gamma: 0.0625, k: 1 };
const G: Coefficients = { beta: 0.125, gamma: 0.125, k: 1 };
const H: Coefficients = { beta: 0.26, gamma: 0.26, k: 1 };
const I: Coefficients = { beta: 0, gamma: 0.125, k: 2 };
const J: Coefficients = { beta: 0.0625, gamma: 0.0625, k: 2 };
const K: Coefficients = { beta: 0.125, gamma: 0.125, k: 2 };
const L: Coefficients = { beta: 0.26, gamma: 0.26, k: 2 };

/**
 * Dixon and Maany (1988), version A.
 * @start dixmaanaStart(3000)
 */
export function dixmaana(x: number[]): number {
  return dixonMaany(x, A);
}

export function dixmaanaGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, A);
}

export function dixmaanaStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version B.
 * @start dixmaanbStart(3000)
 */
export function dixmaanb(x: number[]): number {
  return dixonMaany(x, B);
}

export function dixmaanbGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, B);
}

export function dixmaanbStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version C.
 * @start dixmaancStart(3000)
 */
export function dixmaanc(x: number[]): number {
  return dixonMaany(x, C);
}

export function dixmaancGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, C);
}

export function dixmaancStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version D.
 * @start dixmaandStart(3000)
 */
export function dixmaand(x: number[]): number {
  return dixonMaany(x, D);
}

export function dixmaandGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, D);
}

export function dixmaandStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version E.
 * @start dixmaaneStart(3000)
 */
export function dixmaane(x: number[]): number {
  return dixonMaany(x, E);
}

export function dixmaaneGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, E);
}

export function dixmaaneStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version F.
 * @start dixmaanfStart(3000)
 */
export function dixmaanf(x: number[]): number {
  return dixonMaany(x, F);
}

export function dixmaanfGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, F);
}

export function dixmaanfStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version G.
 * @start dixmaangStart(3000)
 */
export function dixmaang(x: number[]): number {
  return dixonMaany(x, G);
}

export function dixmaangGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, G);
}

export function dixmaangStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version H.
 * @start dixmaanhStart(3000)
 */
export function dixmaanh(x: number[]): number {
  return dixonMaany(x, H);
}

export function dixmaanhGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, H);
}

export function dixmaanhStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version I.
 * @start dixmaaniStart(3000)
 */
export function dixmaani(x: number[]): number {
  return dixonMaany(x, I);
}

export function dixmaaniGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, I);
}

export function dixmaaniStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version J.
 * @start dixmaanjStart(3000)
 */
export function dixmaanj(x: number[]): number {
  return dixonMaany(x, J);
}

export function dixmaanjGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, J);
}

export function dixmaanjStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version K.
 * @start dixmaankStart(3000)
 */
export function dixmaank(x: number[]): number {
  return dixonMaany(x, K);
}

export function dixmaankGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, K);
}

export function dixmaankStart(n: number): number[] {
  return filled(n, 2);
}

/**
 * Dixon and Maany (1988), version L.
 * @start dixmaanlStart(3000)
 */
export function dixmaanl(x: number[]): number {
  return dixonMaany(x, L);
}

export function dixmaanlGradient(x: number[]): number[] {
  return dixonMaanyGradient(x, L);
}

export function dixmaanlStart(n: number): number[] {
  return filled(n, 2);
}
