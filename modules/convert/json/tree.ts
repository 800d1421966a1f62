/** A JSON document with the place of each value in its text. */
import type { Data, Scalar } from "../data.ts";
import type { Span } from "../patch/edits.ts";
import { type JsonListener, scanJson } from "./scanner.ts";

export interface JsonNode extends Span {
  value: Data;
  entries: JsonEntry[];
}

export interface JsonEntry extends Span {
  key?: Span & { name: string };
  node: JsonNode;
}

const NO_ENTRIES: JsonEntry[] = [];

export function parseJsonTree(text: string): JsonNode {
  const builder = new TreeBuilder();
  scanJson(text, builder, true);
  return builder.nodes[0];
}

class TreeBuilder implements JsonListener {
  /** The open arrays and objects, then the value just read. */
  readonly nodes: JsonNode[] = [];
  readonly #keys: JsonEntry["key"][] = [];

  scalar(value: Scalar, start: number, end: number): void {
    this.nodes.push({ start, end, value, entries: NO_ENTRIES });
  }

  key(name: string, start: number, end: number): void {
    this.#keys.push({ name, start, end });
  }

  openArray(start: number): void {
    this.nodes.push({ start, end: start, value: null, entries: [] });
  }

  openObject(start: number): void {
    this.openArray(start);
  }

  endItem(): void {
    this.#attach(undefined);
  }

  endMember(): void {
    this.#attach(this.#keys.pop());
  }

  closeArray(_size: number, end: number): void {
    const array = this.nodes.at(-1)!;
    array.end = end;
    array.value = array.entries.map(({ node }) => node.value);
  }

  closeObject(_size: number, end: number): void {
    const object = this.nodes.at(-1)!;
    object.end = end;
    object.value = new Map(object.entries.map(({ key, node }) => [key!.name, node.value]));
  }

  #attach(key: JsonEntry["key"]): void {
    const node = this.nodes.pop()!;
    this.nodes.at(-1)!.entries.push({ start: (key ?? node).start, end: node.end, key, node });
  }
}
