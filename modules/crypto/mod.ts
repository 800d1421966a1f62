/** `ward.crypto` */
import defer * as nodeCrypto from "node:crypto";
import type { HostFunction, ModuleDefinition } from "../../runtime/binding/mod.ts";
import { blaming, resolvePath } from "../../runtime/files/mod.ts";
import { readChunks, readPath } from "../fs/api.ts";

function ofString(algorithm: string): HostFunction {
  return (data) => {
    const bytes = data.bytes();
    return nodeCrypto.createHash(algorithm).update(bytes).digest("hex");
  };
}

function ofFile(algorithm: string): HostFunction {
  return function* (path) {
    const text = readPath(path);
    const hash = nodeCrypto.createHash(algorithm);
    try {
      yield* readChunks(resolvePath(text), (chunk) => void hash.update(chunk));
    } catch (error) {
      throw blaming(text, error);
    }
    return hash.digest("hex");
  };
}

export const definition: ModuleDefinition = {
  functions: {
    sha256: ofString("sha256"),
    sha1: ofString("sha1"),
    md5: ofString("md5"),
    sha256_file: ofFile("sha256"),
    sha1_file: ofFile("sha1"),
    md5_file: ofFile("md5"),
  },
};
