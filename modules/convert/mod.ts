/** `ward.convert`: what the codecs share. */
import { decodeLossy } from "../../runtime/base/mod.ts";
import { type LuaTable, type ModuleDefinition, multiple, toValue } from "../../runtime/binding/mod.ts";
import defer * as formats from "./formats.ts";
import { arrayMark, nullSentinel, objectMark } from "./markers.ts";

export const definition: ModuleDefinition = {
  values: () => ({ null: nullSentinel() }),
  functions: {
    array(items) {
      const table = items.optional?.table() ?? toValue([]) as LuaTable;
      const { metatable } = table;
      if (metatable && ![arrayMark(), objectMark()].some((mark) => mark.identity === metatable.identity)) {
        items.fail("the table has a metatable, which the array mark would replace");
      }
      table.metatable = arrayMark();
      return table;
    },
    format_of(file, format) {
      // The name need not be UTF-8, since only its ending counts.
      const path = file.value instanceof Uint8Array ? decodeLossy(file.value) : file.path();
      const name = format.optional?.text();
      const found = name === undefined ? formats.inferFormat(path) : formats.formatNamed(name);
      return found ?? multiple(undefined, formats.formatProblem(path, name));
    },
  },
};
