import type { SymmetricMatrix } from "./symmetric";

/** A variable with more neighbours than this many times √n would spoil every degree, so it simply goes last. */
const CROWDED = 10;

/** The variables by degree, as doubly linked lists. */
class DegreeLists {
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  readonly degree: Int32Array;
  private least = 0;

  constructor(n: number) {
    this.head = new Int32Array(n + 1).fill(-1);
    this.next = new Int32Array(n);
    this.previous = new Int32Array(n);
    this.degree = new Int32Array(n);
  }

  insert(i: number, degree: number): void {
    const first = this.head[degree];
    if (first >= 0) this.previous[first] = i;
    this.next[i] = first;
    this.previous[i] = -1;
    this.head[degree] = i;
    this.degree[i] = degree;
    if (degree < this.least) this.least = degree;
  }

  remove(i: number): void {
    const before = this.previous[i];
    const after = this.next[i];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[this.degree[i]] = after;
  }

  takeLeast(): number {
    while (this.head[this.least] < 0) this.least++;
    const i = this.head[this.least];
    this.remove(i);
    return i;
  }
}

/** Elimination on the quotient graph, where each eliminated variable stays as a clique of its neighbours. */
class QuotientGraph {
  /** For a variable, the variables next to it. For a clique, its members. */
  private readonly neighbours: number[][];
  private readonly cliques: number[][];
  /** How many variables one stands for, and 0 once it is eliminated or merged into another. */
  private readonly weight: Int32Array;
  /** The weight of a clique's members, and 0 once a larger clique has absorbed it. */
  private readonly size: Int32Array;
  /** The weight of a clique's members outside the newest one. */
  private readonly outside: Int32Array;
  /** The variables that are merged into one form a ring. */
  private readonly twin: Int32Array;
  private readonly mark: Int32Array;
  private readonly lists: DegreeLists;
  private stamp = 0;
  private remaining = 0;
  readonly order: number[] = [];
  readonly crowded: number[] = [];

  constructor({ n, start, index }: SymmetricMatrix) {
    const neighbours = (this.neighbours = Array.from({ length: n }, (): number[] => []));
    this.cliques = Array.from({ length: n }, (): number[] => []);
    for (let j = 0; j < n; j++) {
      for (let at = start[j] + 1; at < start[j + 1]; at++) {
        neighbours[j].push(index[at]);
        neighbours[index[at]].push(j);
      }
    }
    [this.weight, this.size, this.outside, this.twin, this.mark] = [0, 0, 0, 0, 0].map(
      () => new Int32Array(n),
    );
    this.lists = new DegreeLists(n);
    for (let i = n - 1; i >= 0; i--) {
      this.twin[i] = i;
      if (neighbours[i].length > CROWDED * Math.sqrt(n)) this.crowded.push(i);
      else {
        this.weight[i] = 1;
        this.remaining++;
        this.lists.insert(i, neighbours[i].length);
      }
    }
  }

  get isEmpty(): boolean {
    return this.remaining === 0;
  }

  /** Eliminates a variable of least degree, and returns the work that its columns will take to factor. */
  eliminate(): number {
    const { weight, twin } = this;
    const pivot = this.lists.takeLeast();
    const columns = weight[pivot];
    for (let i = pivot, k = 0; k < columns; k++, i = twin[i]) this.order.push(i);
    this.remaining -= columns;
    weight[pivot] = 0;
    const members = this.formClique(pivot);
    this.measureOverlaps(members);
    const degrees = members.map((i) => this.prune(i, pivot));
    this.mergeTwins(members);
    members.forEach((i, k) => {
      const degree = Math.min(degrees[k] + this.size[pivot], this.remaining) - weight[i];
      if (weight[i] > 0) this.lists.insert(i, degree);
    });
    return (columns * this.size[pivot] ** 2) / 2;
  }

  private formClique(pivot: number): number[] {
    const { neighbours, weight, mark, size } = this;
    const stamp = ++this.stamp;
    const members: number[] = [];
    let total = 0;
    for (const source of [pivot, ...this.cliques[pivot]]) {
      if (source !== pivot && size[source] === 0) continue;
      for (const i of neighbours[source]) {
        if (weight[i] === 0 || mark[i] === stamp) continue;
        mark[i] = stamp;
        members.push(i);
        total += weight[i];
        this.lists.remove(i);
      }
      size[source] = 0;
    }
    size[pivot] = total;
    return (neighbours[pivot] = members);
  }

  private measureOverlaps(members: number[]): void {
    const { outside, mark, stamp } = this;
    for (const i of members) {
      for (const clique of this.cliques[i]) {
        if (mark[clique] !== stamp) outside[clique] = this.size[clique];
        mark[clique] = stamp;
        outside[clique] -= this.weight[i];
      }
    }
  }

  /** Drops the links that the new clique covers. Returns a bound on the variable's degree outside it. */
  private prune(i: number, pivot: number): number {
    const { outside, weight, mark, stamp } = this;
    const [cliques, neighbours] = [this.cliques[i], this.neighbours[i]];
    let degree = 0;
    let kept = 0;
    for (const clique of cliques) {
      if (outside[clique] <= 0) this.size[clique] = 0;
      else degree += outside[(cliques[kept++] = clique)];
    }
    cliques[kept] = pivot;
    cliques.length = kept + 1;
    kept = 0;
    for (const j of neighbours)
      if (weight[j] > 0 && mark[j] !== stamp) degree += weight[(neighbours[kept++] = j)];
    neighbours.length = kept;
    return degree;
  }

  /** Variables with the same links are eliminated together from here on. */
  private mergeTwins(members: number[]): void {
    const { weight, twin } = this;
    const byLinks = new Map<number, number>();
    for (const i of members) {
      let digest = 0;
      for (const j of this.cliques[i]) digest += j;
      for (const j of this.neighbours[i]) digest += j;
      const first = byLinks.get(digest);
      if (first === undefined || !this.areTwins(first, i)) {
        byLinks.set(digest, i);
        continue;
      }
      weight[first] += weight[i];
      weight[i] = 0;
      [twin[first], twin[i]] = [twin[i], twin[first]];
    }
  }

  private areTwins(a: number, b: number): boolean {
    const { mark, cliques, neighbours } = this;
    if (cliques[a].length !== cliques[b].length || neighbours[a].length !== neighbours[b].length)
      return false;
    const stamp = ++this.stamp;
    for (const j of cliques[a]) mark[j] = stamp;
    for (const j of neighbours[a]) mark[j] = stamp;
    return cliques[b].every((j) => mark[j] === stamp) && neighbours[b].every((j) => mark[j] === stamp);
  }
}

/**
 * An order of elimination that makes little fill: approximate minimum degree (Amestoy, Davis and Duff, 1996).
 * Undefined as soon as it is plain that the factorization would take more than `maxWork` multiplications.
 */
export function minimumDegreeOrder(matrix: SymmetricMatrix, maxWork: number): Int32Array | undefined {
  const graph = new QuotientGraph(matrix);
  for (let work = 0; !graph.isEmpty;) if ((work += graph.eliminate()) > maxWork) return undefined;
  return Int32Array.from([...graph.order, ...graph.crowded]);
}
