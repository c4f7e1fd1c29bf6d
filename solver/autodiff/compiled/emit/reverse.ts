/** The reverse sweep of single instructions. */
import type { Analysis } from "../analyse/analysis";
import { isNumeric } from "../analyse/kinds";
import type { Instruction, Op, Operand } from "../ir/ir";
import { constant } from "../ir/ir";
import type { Partial, Terms } from "../ir/operations";
import { adjointOf, nameOf, ZERO } from "./names";
import { ifShadowed } from "./shadows";
import type { Tape } from "./tape";

export class ReverseSteps {
  /** The values whose adjoints have been given something. The others need no reverse step. */
  private readonly reached = new Set<Instruction>();

  constructor(
    private readonly analysis: Analysis,
    private readonly tape: Tape,
    private readonly guarded: boolean,
  ) {}

  /** True when an inner block adds to the value's adjoint, so that it must be declared beforehand. */
  isDeclaredEarly(value: Instruction): boolean {
    const { layout } = this.analysis;
    return (
      this.reached.has(value) &&
      layout.usersOf(value).some((user) => layout.blockOf(user) !== layout.blockOf(value))
    );
  }

  of(instruction: Instruction): string[] {
    const { args } = instruction;
    switch (instruction.op) {
      case "return":
        return this.addTo(args[0], () => "1");
      case "set":
        return this.set(instruction);
      case "store":
        return this.store(instruction);
      case "literal":
        return args.flatMap((item, index) =>
          this.takeSlot(instruction, constant(instruction.keys?.[index] ?? index), item),
        );
    }
    if (!this.reached.has(instruction)) return [];
    if (instruction.op === "get") return [`${adjointOf(instruction.variable)} += ${adjointOf(instruction)};`];
    if (instruction.op === "load") return this.load(instruction);
    if (instruction.op !== "compute") return [];
    return instruction.operation.partials!.flatMap((partial, index) =>
      this.chain(instruction, partial, args[index]),
    );
  }

  private addTo(value: Operand | undefined, amount: () => string): string[] {
    if (!value || value.op === "constant" || !this.analysis.activity.isVaried(value)) return [];
    const isFirst = !this.reached.has(value);
    this.reached.add(value);
    const declares = isFirst && !this.isDeclaredEarly(value);
    return [declares ? `let ${adjointOf(value)} = ${amount()};` : `${adjointOf(value)} += ${amount()};`];
  }

  private chain(instruction: Op<"compute">, partial: Partial, operand: Operand): string[] {
    const adjoint = adjointOf(instruction);
    if (partial === 0 || !this.analysis.activity.isVaried(operand)) return [];
    if (typeof partial === "number")
      return this.addTo(operand, () => (partial === 1 ? adjoint : `${partial} * ${adjoint}`));
    const slope = this.slope(instruction, partial);
    if (!this.guarded) return this.addTo(operand, () => `${adjoint} * (${slope})`);
    // The plain product is right unless it is NaN, which is rare enough to cost a call.
    const product = `(product = ${adjoint} * (slope = ${slope})) === product ? product : chain(${adjoint}, slope)`;
    return this.addTo(operand, () => product);
  }

  private slope(instruction: Op<"compute">, partial: (terms: Terms) => string): string {
    const { args: operands, operation } = instruction;
    const spelled = (spell: (value: Operand) => string): string =>
      partial({ operands, operand: (index) => spell(operands[index]), result: () => spell(instruction) });
    const isTaped = this.tape.tapedLoopOf(this.analysis.layout.blockOf(instruction)) !== undefined;
    if (isTaped && operation.callsPartials) return this.tape.precomputed(instruction, spelled(nameOf));
    return spelled((value) => this.tape.value(value));
  }

  private set({ variable, declares, args: [value] }: Op<"set">): string[] {
    if (!this.analysis.activity.isVaried(variable)) return [];
    const adjoint = adjointOf(variable);
    return [...this.addTo(value, () => adjoint), ...(declares ? [] : [`${adjoint} = 0;`])];
  }

  private load(load: Op<"load">): string[] {
    const { activity } = this.analysis;
    const [object, key] = load.args;
    const shadow = this.tape.shadow(object);
    const adjoint = adjointOf(load);
    const addition = ifShadowed(
      activity,
      object,
      shadow,
      `${shadow}[${this.tape.value(key)}] += ${adjoint};`,
    );
    // If the load found an object, its slot holds a shadow and its adjoint is zero.
    return [activity.isShadowed(load) ? `if (${adjoint} !== 0) { ${addition} }` : addition];
  }

  private store(store: Op<"store">): string[] {
    const { activity } = this.analysis;
    if (!activity.isMirrored(store)) return [];
    const [object, key, value] = store.args;
    const shadow = this.tape.shadow(object);
    // What the slot held before the store had no effect after it.
    const clearing = ifShadowed(activity, object, shadow, `${shadow}[${this.tape.value(key)}] = ${ZERO};`);
    return [...this.takeSlot(object, key, value), clearing];
  }

  /** Gives `value` the adjoint of the slot that it was put in. */
  private takeSlot(object: Operand, key: Operand, value: Operand): string[] {
    return this.addTo(value, () => {
      const slot = `${this.tape.shadow(object)}[${this.tape.value(key)}]`;
      const { activity, kinds } = this.analysis;
      // A typed array has no slot past its end.
      const mayBeObject = activity.isShadowed(value) && !isNumeric(kinds.of(value));
      return mayBeObject ? `typeof ${slot} === "number" ? ${slot} : 0` : `${slot} ?? 0`;
    });
  }
}
