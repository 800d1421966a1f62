/** The functions of `ward.script` for config files. */
import { type Argument, type HostFunction, invoke } from "../../runtime/binding/mod.ts";
import { blaming, resolvePath, statTarget } from "../../runtime/files/mod.ts";
import { pathOf } from "./files.ts";
import defer * as convert from "../convert/api.ts";
import defer * as fs from "../fs/api.ts";

function configAt(file: Argument, opts: Argument) {
  const path = pathOf(file);
  const format = opts.field("format").optional;
  return convert.configText(
    path,
    format && (format.type === "string" ? format.text() : format.expected("string")),
  );
}

function isThere(path: string): boolean {
  try {
    return statTarget(resolvePath(path)) !== undefined;
  } catch (error) {
    throw blaming(path, error);
  }
}

export const functions: Record<string, HostFunction> = {
  *load(file, opts) {
    const config = configAt(file, opts);
    return config.load(yield* fs.readNamed(config.path));
  },

  *edit(file, fn, opts) {
    const [config, change, modeText] = [configAt(file, opts), fn.function(), opts.field("mode").optional];
    const [{ path }, mode] = [config, modeText && fs.readModeText(modeText)];
    fs.refuseTilde(path);
    // `fn` may change the working directory.
    const target = resolvePath(path);
    const old = isThere(path) ? yield* fs.readNamed(path) : undefined;
    const text = yield* config.edit(old, (document, index) => invoke(change, [document, index]));
    if (text === old && !mode) return false;
    return yield* fs.change(
      "script.edit",
      [path],
      { mode: mode?.text },
      () => fs.writeIfChanged(target, text, { mode }),
    );
  },
};
