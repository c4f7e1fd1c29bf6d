import type { Scope } from "../program";

export type Callable = (...parameters: unknown[]) => unknown;

/** One of the functions that the program made from the objective's source. */
export interface Made {
  call: Callable;
  scope: Scope;
  /** The object or class that it is a member of, or an instance of that class. */
  owner?: object;
}

/** A call of it. */
export interface Caught extends Made {
  receiver: unknown;
  args: unknown[];
  stack: string;
}

/**
 * Stands in for the objective wherever the program makes it, to see its first call. With `@via`, the file's
 * own code runs first, and what that does is set `aside` as a second choice.
 */
export class Trap {
  /** What could be taken without a call: the first of them, and how many there are. */
  readonly untaken: { first?: Made; count: number } = { count: 0 };
  readonly aside: { made?: Made; caught?: Caught } = {};
  isAside = false;
  /** It need not return. */
  onCall?: (caught: Caught) => void;
  private readonly origins = new WeakMap<object, Made>();
  private readonly prototypes = new WeakMap<object, Made>();
  private readonly scopes = new WeakMap<object, Scope>();
  private isOpen = true;
  private latestKey?: PropertyKey;

  /** What the rewritten code calls. */
  readonly runtime = {
    made: (value: unknown, scope: Scope, name?: string): unknown => {
      if (typeof value !== "function") return value;
      // A function that is passed here no longer gets its name from where it stands.
      if (name && !value.name) Object.defineProperty(value, "name", { value: name });
      return this.isOpen ? this.standIn(this.note({ call: value as Callable, scope })) : value;
    },
    key: (key: PropertyKey): PropertyKey => (this.latestKey = key),
    member: (owner: object, scope: Scope, key = this.latestKey): object => {
      const made = this.replace(owner, scope, key);
      if (made) this.note({ ...made, owner });
      return owner;
    },
    method: (prototype: object, scope: Scope, needsInstance: boolean, key = this.latestKey): void => {
      const made = this.replace(prototype, scope, key);
      if (made && needsInstance) this.prototypes.set(prototype, made);
      else if (made) this.note(made);
    },
    instance: (owner: object): void => {
      for (let link = owner; link && this.isOpen; link = Object.getPrototypeOf(link)) {
        const made = this.prototypes.get(link);
        if (made) return void this.note({ ...made, owner });
      }
    },
    /** For a private method, which cannot be replaced. */
    forward: (call: Callable, scope: Scope): Callable => (this.isOpen ? this.standIn({ call, scope }) : call),
    returned: (fn: object, scope: Scope): object => {
      if (this.isOpen) this.scopes.set(fn, scope);
      return fn;
    },
  };

  /** From now on, the program gets its own functions, and calls go straight through. */
  close(): void {
    this.isOpen = false;
  }

  /** The function behind a stand-in, or behind the object that has it as a method. */
  originOf(value: unknown): Made | undefined {
    return this.origins.get(value as object);
  }

  /** The scope of a function that another one returned. */
  scopeOf(fn: Callable): Scope | undefined {
    return this.scopes.get(fn);
  }

  private note(made: Made): Made {
    if (made.owner) this.origins.set(made.owner, made);
    if (this.isAside) this.aside.made ??= made;
    else if (this.untaken.count++ === 0) this.untaken.first = made;
    return made;
  }

  private replace(owner: object, scope: Scope, key: PropertyKey = ""): Made | undefined {
    const call: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    if (!this.isOpen || typeof call !== "function") return undefined;
    const made = { call: call as Callable, scope };
    Object.defineProperty(owner, key, { value: this.standIn(made) });
    return made;
  }

  private standIn(made: Made): Callable {
    const { call } = made;
    const see = (receiver: unknown, args: unknown[]): void => {
      const { isAside } = this;
      if (!this.isOpen || (isAside && this.aside.caught)) return;
      const caught = { ...made, receiver, args, stack: new Error().stack ?? "" };
      if (isAside) this.aside.caught = caught;
      else this.onCall?.(caught);
    };
    // Its name tells the tape that it may be called with active numbers.
    function $downhillStandIn(this: unknown, ...args: unknown[]): unknown {
      see(this, args);
      return Reflect.apply(call, this, args);
    }
    this.origins.set($downhillStandIn, made);
    Object.setPrototypeOf($downhillStandIn, call);
    return Object.defineProperties($downhillStandIn, {
      name: { value: call.name },
      length: { value: call.length },
    });
  }
}
