/** `ward.convert`: what the codecs share. */
import { type LuaTable, type ModuleDefinition, toValue } from "../../runtime/binding/mod.ts";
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
  },
};
