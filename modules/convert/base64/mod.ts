/** `ward.convert.base64`. */
import { decodeLossy } from "../../../runtime/base/mod.ts";
import type { ModuleDefinition } from "../../../runtime/binding/mod.ts";

export const definition: ModuleDefinition = {
  functions: {
    encode: (bytes) => bytes.bytes().toBase64(),
    decode(argument) {
      const text = decodeLossy(argument.bytes());
      try {
        return Uint8Array.fromBase64(text, { alphabet: /[-_]/.test(text) ? "base64url" : "base64" });
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        // The text is likely a secret, so the message does not show it.
        const at = text.search(/[^\w+/=\- \t\r\n]/);
        return argument.fail(`not valid base64${at < 0 ? "" : ` at byte ${at + 1}`}`);
      }
    },
  },
};
