/** YAML text to data. */
import type { Data } from "../data.ts";
import { type DecodeOptions, sourceText } from "../source.ts";
import { compose, onlyDocument, withoutBareEnd } from "./compose.ts";

export function decodeYaml(bytes: Uint8Array, options: DecodeOptions): Data {
  const text = sourceText(bytes, options);
  return onlyDocument(text, compose(text, "values"));
}

export function decodeAllYaml(bytes: Uint8Array, options: DecodeOptions, dropsBareEnd: boolean): Data[] {
  const documents = compose(sourceText(bytes, options), "values");
  return (dropsBareEnd ? withoutBareEnd(documents) : documents).map(({ node }) => node.value);
}
