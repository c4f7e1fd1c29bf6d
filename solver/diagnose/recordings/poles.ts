import type { Operation, Recording, Site } from "../../autodiff/recording";

/** The value that an operation divides by, or takes a logarithm of that lowers f as the value shrinks. */
function poleOperand({ name, operands, adjoint }: Operation): Operation["operands"][number] | undefined {
  if (name === "/") return operands[1];
  return /^Math\.log(2|10)?$/.test(name) && adjoint > 0 ? operands[0] : undefined;
}

/** For each division and logarithm that depends on the variables, the closest that it came to 0. */
export function distancesToPoles(recording: Recording): Map<Site, { distance: number; id: number }> {
  const poles = new Map<Site, { distance: number; id: number }>();
  for (let id = recording.gradient.length; id < recording.operationCount; id++) {
    const operation = recording.operation(id);
    const operand = poleOperand(operation);
    if (!operand || operand.id < 0 || !operation.site) continue;
    const distance = Math.abs(Number(operand.value));
    if (distance < (poles.get(operation.site)?.distance ?? Infinity))
      poles.set(operation.site, { distance, id: operand.id });
  }
  return poles;
}
