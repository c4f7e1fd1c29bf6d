/** A number from −½ to ½ that depends on k alone. */
export function noise(k: number): number {
  let hash = Math.imul(k + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return ((hash ^ (hash >>> 13)) >>> 0) / 2 ** 32 - 0.5;
}

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);
