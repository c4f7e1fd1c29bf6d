import type { Objective } from "../../../objective/objective";
import type { ShapeNode } from "../../../trace/shape";

type Holder = Record<string | number, unknown>;

/** What the objective does with its argument. */
export interface InputUse {
  readonly writes: boolean;
  /** It only reads fields and elements, so it cannot tell a Float64Array from an Array, or old from new. */
  readonly onlyReads: boolean;
}

/** A number of the argument that is no element of a vector. */
interface Slot {
  readonly holder: Holder;
  readonly key: string | number;
  readonly offset: number;
}

/**
 * The objective's argument and its shadow. Where the objective cannot tell, they are the same objects in
 * every evaluation: V8 then builds their addresses and lengths into the code, which saves about a third.
 */
export class Input {
  value: unknown;
  shadow: unknown;
  private readonly point: Float64Array;
  private readonly adjoints: Float64Array;
  private readonly valueSlots: Slot[] = [];
  private shadowSlots: Slot[] = [];
  /** The shadows of Arrays that the objective writes. They cannot be views, because they may grow. */
  private growable: { shadow: number[]; offset: number; length: number }[] = [];

  constructor(
    private readonly objective: Objective,
    readonly use: InputUse,
  ) {
    this.point = new Float64Array(use.onlyReads ? objective.n : 0);
    this.adjoints = new Float64Array(objective.n);
    if (use.onlyReads) {
      this.value = this.build(this.valueSlots, (offset, { length }) =>
        this.point.subarray(offset, offset + length),
      );
    }
    this.buildShadow();
  }

  moveTo(x: Float64Array): void {
    if (this.use.onlyReads) {
      this.point.set(x);
      for (const { holder, key, offset } of this.valueSlots) holder[key] = x[offset];
    } else {
      const parameters = this.objective.argumentsAt(x);
      this.value = this.objective.shape.spread ? parameters : parameters[0];
    }
    if (this.use.writes) this.buildShadow();
    for (const { holder, key } of this.shadowSlots) holder[key] = -0;
    this.adjoints.fill(0);
  }

  /** Writes the shadow's adjoints into the flat gradient. */
  collect(gradient: Float64Array): void {
    gradient.set(this.adjoints);
    for (const { holder, key, offset } of this.shadowSlots) gradient[offset] += holder[key] as number;
    for (const { shadow, offset, length } of this.growable) {
      for (let i = 0; i < length; i++) gradient[offset + i] += shadow[i];
    }
  }

  private buildShadow(): void {
    this.shadowSlots = [];
    this.growable = [];
    this.shadow = this.build(this.shadowSlots, (offset, { length, container }) => {
      const isTyped = container === "Float64Array" && !this.objective.shape.spread;
      if (isTyped || !this.use.writes) return this.adjoints.subarray(offset, offset + length);
      const shadow = new Array<number>(length).fill(-0);
      this.growable.push({ shadow, offset, length });
      return shadow;
    });
  }

  /** An object of the argument's shape, with the vectors that `vectorAt` makes. */
  private build(
    slots: Slot[],
    vectorAt: (offset: number, node: ShapeNode & { kind: "vector" }) => unknown,
  ): unknown {
    let offset = 0;
    const add = (node: ShapeNode, holder: Holder, key: string | number): void => {
      if (node.kind === "number") {
        holder[key] = -0;
        slots.push({ holder, key, offset: offset++ });
      } else if (node.kind === "vector") {
        holder[key] = vectorAt(offset, node);
        offset += node.length;
      } else {
        const inner = (holder[key] = node.kind === "list" ? [] : {});
        for (const [name, part] of node.kind === "list" ? node.items.entries() : node.fields)
          add(part, inner, name);
      }
    };
    const top: Holder = {};
    add(this.objective.shape.root, top, "root");
    return top.root;
  }
}
