/** As much of the WebAssembly binary format as it takes to edit a module's functions and add to its exports. */

/** A run of encoded instructions. */
export type Code = number[];

const MAGIC = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { Type: 1, Import: 2, Export: 7, Code: 10 } as const;
const I32 = 0x7f;
const FUNCTION_TYPE = 0x60;
const FUNCTION_KIND = 0;

/** LEB128 of a value that is not negative. A signed one keeps the top bit of its last group clear. */
function leb128(value: number, largestLastGroup = 0x7f): Code {
  return value <= largestLastGroup
    ? [value]
    : [value & 0x7f | 0x80, ...leb128(value >>> 7, largestLastGroup)];
}

/** Instructions, named as in the text format. Values are `i32` unless the name says otherwise. */
export const op = {
  loop: [0x03, 0x40],
  blockWithResult: [0x02, I32],
  if: [0x04, 0x40],
  end: [0x0b],
  return: [0x0f],
  select: [0x1b],
  eqz: [0x45],
  eq: [0x46],
  leS: [0x4c],
  gtS64: [0x55],
  add: [0x6a],
  sub: [0x6b],
  and: [0x71],
  or: [0x72],
  xor: [0x73],
  wrap64: [0xa7],
  memoryFill: [0xfc, 0x0b, 0],
  call: (index: number) => [0x10, ...leb128(index)],
  callIndirect: (type: number) => [0x11, ...leb128(type), 0],
  localGet: (index: number) => [0x20, ...leb128(index)],
  localSet: (index: number) => [0x21, ...leb128(index)],
  localTee: (index: number) => [0x22, ...leb128(index)],
  load: (offset: number) => [0x28, 2, ...leb128(offset)],
  load8: (offset: number) => [0x2d, 0, ...leb128(offset)],
  load8S: (offset: number) => [0x2c, 0, ...leb128(offset)],
  store: (offset: number) => [0x36, 2, ...leb128(offset)],
  store8: (offset: number) => [0x3a, 0, ...leb128(offset)],
  const: (value: number) => [0x41, ...leb128(value, 0x3f)],
  const64: (value: number) => [0x42, ...leb128(value, 0x3f)],
};

export interface Edit {
  /** The function's index, counting the module's imports. */
  target: number;
  /** Where `code` goes: at the start, in place of the whole body, or after each of `count` signatures. */
  at: "entry" | "body" | { after: Code[]; count: number };
  code: Code[];
}

export interface Changes {
  /** The size of the module that the changes were written for. */
  moduleSize: number;
  importedFunctions: number;
  edits: Edit[];
  /** Indices of functions to export, by their new names. */
  exports: Record<string, number>;
}

type Chunk = Uint8Array | Code;

class Reader {
  position = 0;
  constructor(readonly bytes: Uint8Array) {}

  number(): number {
    let value = 0;
    for (let shift = 0;; shift += 7) {
      const byte = this.bytes[this.position++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  skipSized(): void {
    const size = this.number();
    this.position += size;
  }

  sized(): Uint8Array {
    const size = this.number();
    return this.bytes.subarray(this.position, this.position += size);
  }
}

function sizeOf(chunks: Chunk[]): number {
  return chunks.reduce((size, chunk) => size + chunk.length, 0);
}

function sized(chunks: Chunk[]): Chunk[] {
  return [leb128(sizeOf(chunks)), ...chunks];
}

function section(id: number, chunks: Chunk[]): Chunk[] {
  return [[id], ...sized(chunks)];
}

function join(chunks: Chunk[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(sizeOf(chunks));
  let position = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, position);
    position += chunk.length;
  }
  return bytes;
}

function vector(items: Code[]): Code {
  return [...leb128(items.length), ...items.flat()];
}

function name(ascii: string): Code {
  return vector(Array.from(ascii, (letter) => [letter.charCodeAt(0)]));
}

function functionEntry(ascii: string, index: number): Code {
  return [...name(ascii), FUNCTION_KIND, ...leb128(index)];
}

function mismatch(detail: string): Error {
  return new Error(`the WebAssembly module is not the one its patches were written for: ${detail}`);
}

/** The position just past each occurrence of `signature`. */
function endsOf(signature: Code, body: Uint8Array): number[] {
  const ends = [];
  const last = signature[signature.length - 1];
  for (let at = body.indexOf(last); at >= 0; at = body.indexOf(last, at + 1)) {
    const start = at + 1 - signature.length;
    if (signature.every((byte, offset) => body[start + offset] === byte)) ends.push(at + 1);
  }
  return ends;
}

function endOfLocals(body: Uint8Array): number {
  const reader = new Reader(body);
  // Each group of locals is a count and a type.
  for (let numbers = 2 * reader.number(); numbers > 0; numbers--) reader.number();
  return reader.position;
}

function editBody(body: Uint8Array, { target, at, code }: Edit): Chunk[] {
  if (at === "body") return [vector([]), ...code, op.end];
  const places = at === "entry" ? [endOfLocals(body)] : endsOf(at.after.flat(), body);
  if (at !== "entry" && places.length !== at.count) {
    throw mismatch(`function ${target} has a signature ${places.length} times instead of ${at.count}`);
  }
  return [
    ...places.flatMap((place, n) => [body.subarray(places[n - 1] ?? 0, place), ...code]),
    body.subarray(places.at(-1)),
  ];
}

function editCode(content: Uint8Array, changes: Changes): Chunk[] {
  const reader = new Reader(content);
  reader.number();
  const chunks: Chunk[] = [];
  let index = changes.importedFunctions;
  const sorted = changes.edits.toSorted((a, b) => a.target - b.target);
  for (const [target, edits] of Map.groupBy(sorted, (edit) => edit.target)) {
    const start = chunks.length === 0 ? 0 : reader.position;
    for (; index < target; index++) reader.skipSized();
    chunks.push(content.subarray(start, reader.position));
    chunks.push(...sized([edits.reduce((body, edit) => join(editBody(body, edit)), reader.sized())]));
    index++;
  }
  return [...chunks, content.subarray(reader.position)];
}

function addExports(content: Uint8Array, changes: Changes): Chunk[] {
  const reader = new Reader(content);
  const added = Object.entries(changes.exports).map(([ascii, index]) => functionEntry(ascii, index));
  return [leb128(reader.number() + added.length), content.subarray(reader.position), ...added];
}

/** Returns a changed copy of `module`. Throws if it is not the module that `changes` describes. */
export function patchModule(module: Uint8Array, changes: Changes): Uint8Array<ArrayBuffer> {
  if (module.length !== changes.moduleSize) {
    throw mismatch(`it has ${module.length} bytes instead of ${changes.moduleSize}`);
  }
  const reader = new Reader(module.subarray(MAGIC.length));
  const chunks: Chunk[] = [MAGIC];
  while (reader.position < reader.bytes.length) {
    const id = reader.number();
    const content = reader.sized();
    if (id === Section.Code) chunks.push(...section(id, editCode(content, changes)));
    else if (id === Section.Export) chunks.push(...section(id, addExports(content, changes)));
    else chunks.push(...section(id, [content]));
  }
  return join(chunks);
}

/** How many `i32` values a function takes and returns. */
export interface Arity {
  parameters: number;
  results: number;
}

/**
 * A module that imports each of `functions` from `host` and exports it again.
 * That is the only way to turn a JavaScript function into one that a table can hold.
 */
export function relayModule(functions: Record<string, Arity>): Uint8Array<ArrayBuffer> {
  const values = (count: number) => vector(Array(count).fill([I32]));
  const types = Object.values(functions).map((
    arity,
  ) => [FUNCTION_TYPE, ...values(arity.parameters), ...values(arity.results)]);
  const entries = Object.keys(functions).map(functionEntry);
  return join([
    MAGIC,
    ...section(Section.Type, [vector(types)]),
    ...section(Section.Import, [vector(entries.map((entry) => [...name("host"), ...entry]))]),
    ...section(Section.Export, [vector(entries)]),
  ]);
}
