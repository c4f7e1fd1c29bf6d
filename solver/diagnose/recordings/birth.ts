import type { AnyNode } from "acorn";
import type { Moment, Operand, Recording, Site } from "../../autodiff/recording";

/** The expression that first made NaN or Infinity out of ordinary numbers. */
export interface Birth {
  site: Site;
  name: string;
  operands: unknown[];
  /** For each operand, whether it is known that no variable enters it. */
  isConstant: boolean[];
  value: number;
  /** True when the value is fine and its derivative is not. */
  inDerivative: boolean;
  /** The operation, or -1 for arithmetic on constants, which has its `moment` instead. */
  id: number;
  moment?: Moment;
}

export const isSound = (value: unknown): boolean => Number.isFinite(Number(value));

function birthAt(recording: Recording, id: number, inDerivative: boolean): Birth | undefined {
  const { name, site, operands, value } = recording.operation(id);
  // A sparse recording keeps no operand's origin, and a value that escaped looks like a constant.
  const knowsOrigins = !recording.isSparse && recording.escapes.length === 0;
  const isConstant = operands.map((operand) => knowsOrigins && operand.id < 0);
  const values = operands.map((operand) => operand.value);
  return site && { site, name, operands: values, isConstant, value, inDerivative, id };
}

function constantBirth({ constantFaults, escapes }: Recording, value: unknown): Birth | undefined {
  if (typeof value !== "number") return undefined;
  // An Infinity among the constants may have turned into NaN by the time it meets a variable.
  const same = constantFaults.find((made) => Object.is(Math.abs(made.value), Math.abs(value)));
  const fault = Number.isNaN(value) ? constantFaults[0] : same;
  if (!fault) return undefined;
  const isConstant = fault.operands.map(() => escapes.length === 0);
  return { ...fault, isConstant, inDerivative: false, id: -1, moment: fault };
}

/** Follows the result back through its faulty operands. Faults that never reach it are none of its concern. */
export function birthOfValue(recording: Recording): Birth | undefined {
  if (recording.resultId < 0) return constantBirth(recording, recording.returned);
  let operation = recording.operation(recording.resultId);
  for (;;) {
    const faulty: Operand[] = operation.operands.filter(({ value }) => !isSound(value));
    const computed = faulty.find(({ id }) => id >= 0);
    if (!computed)
      return (
        (faulty[0] && constantBirth(recording, faulty[0].value)) || birthAt(recording, operation.id, false)
      );
    operation = recording.operation(computed.id);
  }
}

function hasNoFiniteSlope({ tape }: Recording, id: number): boolean {
  const adjoint = tape.adjoint[id];
  return (
    adjoint !== 0 &&
    !(Number.isFinite(adjoint * tape.byLeft[id]) && Number.isFinite(adjoint * tape.byRight[id]))
  );
}

/** The operations that made NaN of ordinary numbers, in an evaluation that went on to a number all the same. */
export function droppedBirths(recording: Recording): Birth[] {
  const { tape } = recording;
  const births: Birth[] = [];
  for (let id = tape.n; id < tape.length; id++) {
    if (!Number.isNaN(tape.value[id]) || !Number.isFinite(tape.leftValue(id) + tape.rightValue(id))) continue;
    const birth = birthAt(recording, id, false);
    if (birth) births.push(birth);
  }
  return births;
}

/** The last operation that turns a finite derivative of f into one that is not. */
export function birthOfDerivative(recording: Recording): Birth | undefined {
  for (let id = recording.tape.length - 1; id >= recording.tape.n; id--) {
    if (hasNoFiniteSlope(recording, id)) return birthAt(recording, id, true);
  }
  return undefined;
}

/** The source of one operand of an expression. */
export function operandSite({ module, node }: Site, index: number): Site | undefined {
  const expression = node as AnyNode;
  let operands: AnyNode[] = [];
  if (expression.type === "CallExpression") operands = expression.arguments;
  if (expression.type === "BinaryExpression" || expression.type === "AssignmentExpression") {
    operands = [expression.left, expression.right];
  }
  const isKnown = index < operands.length && operands.every(({ type }) => type !== "SpreadElement");
  return isKnown ? { module, node: operands[index] } : undefined;
}
