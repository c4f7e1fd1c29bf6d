import type { Operand, Operation, Recording, Site } from "../../autodiff/recording";

/** An operand that can drive f down without limit: a divisor or a logarithm's near 0, or a weight near infinity. */
export interface Pole {
  id: number;
  value: number;
  /** How far it is from the pole. */
  distance: number;
  /** How much f falls when that distance shrinks by a factor of e. */
  pull: number;
}

function poleOperand({ name, operands, adjoint, value }: Operation): Operand | undefined {
  if (name === "/") return operands[1];
  // A weight that runs away leaves its product small, since the other factor is a misfit that has vanished.
  if (name === "*" && Math.abs(value) < 1e6) {
    return operands[Math.abs(Number(operands[1].value)) > Math.abs(Number(operands[0].value)) ? 1 : 0];
  }
  return /^Math\.log(2|10)?$/.test(name) && adjoint > 0 ? operands[0] : undefined;
}

/** For each expression that has a pole, the closest that it came to it. */
export function polesOf(recording: Recording): Map<Site, Pole> {
  const poles = new Map<Site, Pole>();
  for (let id = recording.gradient.length; id < recording.operationCount; id++) {
    const operation = recording.operation(id);
    const operand = poleOperand(operation);
    if (!operand || operand.id < 0 || !operation.site) continue;
    const power = operation.name === "*" ? -1 : 1;
    const distance = Math.abs(Number(operand.value)) ** power;
    if (distance >= (poles.get(operation.site)?.distance ?? Infinity)) continue;
    const { adjoint, value } = recording.operation(operand.id);
    poles.set(operation.site, { id: operand.id, value, distance, pull: power * adjoint * value });
  }
  return poles;
}
