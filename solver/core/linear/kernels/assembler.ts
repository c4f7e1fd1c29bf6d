/** Just enough of the WebAssembly binary format for functions over one imported memory. */

export type Code = number[];

export const types = { i32: 0x7f, f64: 0x7c, v128: 0x7b };

/** LEB128. */
function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

const counted = (items: Code[]): Code => [...unsigned(items.length), ...items.flat()];
const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: Code[]): Code => [id, ...sized(counted(items))];
const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
/** The logarithm of a v128's 16 bytes. */
const ALIGNMENT = 4;

export const local = {
  get: (index: number): Code => [0x20, index],
  set: (index: number, value: Code): Code => [...value, 0x21, index],
};

export const i32 = {
  /** For values from 0 to 63, which take one byte. */
  constant: (value: number): Code => [0x41, value],
  add: (a: Code, b: Code): Code => [...a, ...b, 0x6a],
  lessThan: (a: Code, b: Code): Code => [...a, ...b, 0x49],
};

export const f64 = { add: (a: Code, b: Code): Code => [...a, ...b, 0xa0] };

export const f64x2 = {
  load: (address: Code, offset: number): Code => [...address, ...simd(0x00), ALIGNMENT, offset],
  store: (address: Code, offset: number, value: Code): Code => [
    ...address,
    ...value,
    ...simd(0x0b),
    ALIGNMENT,
    offset,
  ],
  splat: (value: Code): Code => [...value, ...simd(0x14)],
  lane: (value: Code, lane: number): Code => [...value, ...simd(0x21), lane],
  add: (a: Code, b: Code): Code => [...a, ...b, ...simd(0xf0)],
  multiply: (a: Code, b: Code): Code => [...a, ...b, ...simd(0xf2)],
};

const [LOOP, NO_RESULT, BRANCH_IF, END, FUNCTION_TYPE] = [0x03, 0x40, 0x0d, 0x0b, 0x60];

export function doWhile(body: Code[], condition: Code): Code {
  return [LOOP, NO_RESULT, ...body.flat(), ...condition, BRANCH_IF, 0, END];
}

export interface Signature {
  parameters: number[];
  result: number;
  /** Numbered after the parameters, and zero at first. */
  locals: number[];
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const sections = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const kinds = { function: 0, memory: 2 };
const ANY_SIZE = [0, 0];

/** A module that imports `env.memory`, and exports these functions, all with one signature. */
export function assemble(
  { parameters, result, locals }: Signature,
  functions: Record<string, Code>,
): Uint8Array {
  const entries = Object.entries(functions);
  const declarations = counted(locals.map((type) => [1, type]));
  return Uint8Array.from([
    ...HEADER,
    ...section(sections.type, [[FUNCTION_TYPE, ...sized(parameters), ...sized([result])]]),
    ...section(sections.import, [[...name("env"), ...name("memory"), kinds.memory, ...ANY_SIZE]]),
    ...section(
      sections.function,
      entries.map(() => [0]),
    ),
    ...section(
      sections.export,
      entries.map(([key], index) => [...name(key), kinds.function, index]),
    ),
    ...section(
      sections.code,
      entries.map(([, body]) => sized([...declarations, ...body, END])),
    ),
  ]);
}
