/** What aliases mean at each point of an edited document, which is written from start to end. */
import { areEqual, type Data } from "../data.ts";
import type { YamlNode } from "./nodes.ts";

export class Anchors {
  readonly #latest = new Map<string, YamlNode>();
  readonly #values = new Map<YamlNode, Data | undefined>();

  /** `own` holds the anchored nodes of this document. Another's could clash with them by name. */
  constructor(readonly text: string, readonly own: ReadonlySet<YamlNode>) {}

  canDefine(node: YamlNode): boolean {
    return this.own.has(node) && !this.#values.has(node);
  }

  /** Runs `write`, which writes the content under the anchor of `node`. */
  define<T>(node: YamlNode, value: Data, write: () => T): T {
    this.#latest.set(this.written(node), node);
    this.#values.set(node, undefined);
    const result = write();
    this.#values.set(node, value);
    return result;
  }

  /** Undefined if the anchor is gone, comes later, or is hidden by another of its name. */
  valueOf({ target }: YamlNode): Data | undefined {
    return this.#latest.get(this.written(target!)) === target ? this.#values.get(target!) : undefined;
  }

  gives(alias: YamlNode, wanted: Data): boolean {
    return areEqual(this.valueOf(alias), wanted);
  }

  written({ anchor }: YamlNode): string {
    return this.text.slice(anchor!.start, anchor!.end);
  }
}
