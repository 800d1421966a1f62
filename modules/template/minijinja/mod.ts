import { errorCode, readSavedText, requireUtf8 } from "../../../runtime/base/mod.ts";
import type { Argument, ModuleDefinition } from "../../../runtime/binding/mod.ts";
import { isAbsolute, naming, resolvePath } from "../../../runtime/files/mod.ts";
import { fromLua } from "../../convert/api.ts";
import defer * as engine from "./render.ts";

const UNDEFINED_BEHAVIORS = ["strict", "lenient", "chainable"];
const ABSENT = ["ENOENT", "ENOTDIR", "EISDIR"];

function render(source: Argument, context: Argument, options: Argument): string {
  return renderText("<string>", source.text(), [], context, options);
}

function renderFile(file: Argument, context: Argument, options: Argument): string {
  const path = file.path();
  const folder = path.replace(/[^/]*$/, "") || ".";
  return renderText(path, naming(path, () => readTemplate(path)), [folder], context, options);
}

export const definition: ModuleDefinition = {
  functions: { render, render_async: render, render_file: renderFile, render_file_async: renderFile },
};

function renderText(
  name: string,
  source: string,
  home: string[],
  context: Argument,
  options: Argument,
): string {
  const behavior = options.field("undefined");
  const undefinedBehavior = behavior.optional?.text() ?? "strict";
  if (!UNDEFINED_BEHAVIORS.includes(undefinedBehavior)) {
    behavior.fail(`unknown undefined behavior ${behavior.describe()}; use ${UNDEFINED_BEHAVIORS.join(", ")}`);
  }
  const paths = options.field("loader").field("paths").optional?.items() ?? [];
  const folders = [...home, ...paths.map((path) => path.path())];
  return engine.render(name, source, context.isNil ? new Map() : fromLua(context.value), {
    undefinedBehavior,
    trimBlocks: options.field("trim_blocks").isTruthy,
    lstripBlocks: options.field("lstrip_blocks").isTruthy,
    keepTrailingNewline: options.field("keep_trailing_newline").isTruthy,
    autoEscape: options.field("auto_escape").isTruthy,
    load: (wanted) => findTemplate(wanted, folders),
  });
}

/** A file that is there but cannot be read is an error: `ignore missing` would silently leave it out. */
function findTemplate(name: string, folders: readonly string[]): string | undefined {
  for (const folder of folders) {
    const path = isAbsolute(name) ? name : `${folder.replace(/\/$/, "")}/${name}`;
    const source = naming(path, () => {
      try {
        return readTemplate(path);
      } catch (error) {
        if (!ABSENT.includes(errorCode(error) ?? "")) throw error;
      }
    });
    if (source !== undefined) return source;
  }
}

function readTemplate(path: string): string {
  return requireUtf8(readSavedText(Deno.readFileSync(resolvePath(path))).bytes);
}
