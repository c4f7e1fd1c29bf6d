/**
 * The standard library in the subset that compiles. These functions are inlined like the user's own, so
 * their derivatives need no rules. Names that start with `$` are the intrinsics of prelude.ts.
 */

/** Array methods, with the receiver first. A rest parameter takes a fresh array. */
export const methodSources: Record<string, string> = {
  at: `(a, i) => { $list(a); i = Math.trunc(i) || 0; if (i < 0) i += a.length; return i < 0 ? undefined : a[i]; }`,
  concat: `(a, ...parts) => { $array(a); const out = slice(a); for (const part of parts) appendFlat(out, part); return out; }`,
  every: `(a, f) => findIndex(a, (v, i) => !f(v, i, a)) < 0`,
  fill: `(a, v, from, to) => {
    $list(a);
    const end = $index(to, a.length, a.length);
    for (let i = $index(from, a.length, 0); i < end; i++) a[i] = v;
    return a;
  }`,
  filter: `(a, f) => {
    const kept = [];
    forEach(a, (v, i) => { if (f(v, i, a)) $append(kept, v); });
    return copyInto(like(a, kept.length), kept, 0);
  }`,
  find: `(a, f) => { let found; findIndex(a, (v, i) => f(v, i, a) && ((found = v), true)); return found; }`,
  findIndex: `(a, f) => {
    $list(a);
    for (let i = 0, n = a.length; i < n; i++) if (f(element(a, i), i, a)) return i;
    return -1;
  }`,
  flat: `(a, depth) => { $require(depth === undefined || depth === 1); return flatMap(a, (v) => v); }`,
  flatMap: `(a, f) => { $array(a); const out = []; forEach(a, (v, i) => appendFlat(out, f(v, i, a))); return out; }`,
  forEach: `(a, f) => { $list(a); for (let i = 0, n = a.length; i < n; i++) f(element(a, i), i, a); }`,
  includes: `(a, item, from) => { $require(from === undefined); return some(a, (v) => v === item || (v !== v && item !== item)); }`,
  indexOf: `(a, item, from) => { $require(from === undefined); return findIndex(a, (v) => v === item); }`,
  map: `(a, f) => {
    $list(a);
    const n = a.length, out = like(a, n);
    for (let i = 0; i < n; i++) out[i] = f(element(a, i), i, a);
    return out;
  }`,
  pop: `(a) => { $array(a); const n = a.length, last = a[n - 1]; $require(n > 0); a.length = n - 1; return last; }`,
  push: `(a, ...items) => { $array(a); return appendFrom(a, items, 0).length; }`,
  reduce: `(a, f, total) => {
    $list(a);
    for (let i = 0, n = a.length; i < n; i++) total = f(total, element(a, i), i, a);
    return total;
  }`,
  reduceRight: `(a, f, total) => {
    $list(a);
    for (let i = a.length - 1; i >= 0; i--) total = f(total, element(a, i), i, a);
    return total;
  }`,
  reverse: `(a) => copyInto(a, toReversed(a), 0)`,
  set: `(a, source, offset = 0) => {
    $typed(a);
    const copy = slice(source);
    $require(Number.isInteger(offset) && offset >= 0 && offset + copy.length <= a.length);
    copyInto(a, copy, offset);
  }`,
  slice: `(a, from, to) => {
    $list(a);
    const start = $index(from, a.length, 0), n = Math.max(0, $index(to, a.length, a.length) - start);
    const out = like(a, n);
    for (let i = 0; i < n; i++) out[i] = element(a, start + i);
    return out;
  }`,
  some: `(a, f) => findIndex(a, f) >= 0`,
  subarray: `(a, from, to) => { $typed(a); return $view(a, $index(from, a.length, 0), $index(to, a.length, a.length)); }`,
  toReversed: `(a) => map(a, (_, i) => a[a.length - 1 - i])`,
};

export const helperSources: Record<string, string> = {
  appendFlat: `(out, v) => { if (Array.isArray(v)) forEach(v, (item) => $append(out, item)); else $append(out, v); }`,
  appendFrom: `(out, a, start) => { for (let i = start, n = a.length; i < n; i++) $append(out, a[i]); return out; }`,
  assign: `(out, source) => { if (source != null) for (const key of keys(source)) out[key] = source[key]; }`,
  copyInto: `(out, a, offset) => { for (let i = 0; i < a.length; i++) out[offset + i] = a[i]; return out; }`,
  element: `(a, i) => { const v = a[i]; $present(v, i, a); return v; }`,
  entries: `(object) => map(keys(object), (key) => [key, object[key]])`,
  extremum: `(a, result) => {
    let ties = 0, out = result;
    for (const v of a) if (+v === result) ties++;
    for (const v of a) out = $attach(out, +v, $extremumPartial(+v, result, ties));
    return out;
  }`,
  from: `(source, f = (v) => v) => {
    $arrayLike(source);
    const out = [];
    for (let i = 0; i < Math.floor(source.length); i++) $append(out, f(source[i], i));
    return out;
  }`,
  fromCopy: `(source, f) => from(from(source), f)`,
  hypot: `(a) => {
    const result = $hypot(a);
    let out = result;
    for (const v of a) out = $attach(out, +v, $hypotPartial(+v, result));
    return out;
  }`,
  keys: `(object) => appendFrom([], $keys(object), 0)`,
  keysOfPlain: `(object) => { $plain(object); return keys(object); }`,
  like: `(a, n) => $allocate($constructorOf(a), n)`,
  max: `(a) => extremum(a, $max(a))`,
  min: `(a) => extremum(a, $min(a))`,
  negated: `(f) => { $require(typeof f === "number"); return 0 - f; }`,
  pushOne: `(a, item) => { $array(a); $append(a, item); return a.length; }`,
  reduceFromFirst: `(a, f) => {
    $list(a);
    let total = element(a, 0);
    for (let i = 1, n = a.length; i < n; i++) total = f(total, element(a, i), i, a);
    return total;
  }`,
  reduceFromLast: `(a, f) => {
    $list(a);
    let total = element(a, a.length - 1);
    for (let i = a.length - 2; i >= 0; i--) total = f(total, element(a, i), i, a);
    return total;
  }`,
  sized: `(type, n) => { $require(typeof n === "number"); return $allocate(type, n); }`,
  sumOfMisses: `(model, x, y, sigma) => {
    let sum = 0;
    for (let i = 0, n = y.length; i < n; i++) {
      const predicted = model(x[i]);
      $require(typeof predicted === "number");
      const miss = sigma ? (predicted - y[i]) / sigma[i] : predicted - y[i];
      sum += miss * miss;
    }
    return sum;
  }`,
  sumOfSquares: `(a, n) => {
    $list(a);
    $require(a.length === n);
    let sum = 0;
    for (let i = 0; i < n; i++) { const v = a[i]; $require(typeof v === "number"); sum += v * v; }
    return sum;
  }`,
  tail: `(a, start) => appendFrom([], a, start)`,
  typedArray: `(type, source) => {
    const copies = typeof source !== "number";
    if (copies) $list(source);
    const out = $allocate(type, copies ? source.length : source);
    if (copies) copyInto(out, source, 0);
    return out;
  }`,
  values: `(object) => map(keys(object), (key) => object[key])`,
};
