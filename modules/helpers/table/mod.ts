import { Argument, type ModuleDefinition, PlainError, ScriptError } from "../../../runtime/binding/mod.ts";
import { join } from "../string/literal.ts";
import { joinedForm } from "./joined.ts";
import source from "./table.lua" with { type: "text" };

export const definition: ModuleDefinition = {
  functions: {
    join: (list, separator) =>
      join(list.table().list(list.table().length).map(joinedForm), separator.bytes()),

    shuffle(list) {
      const items = list.table().list();
      for (let i = items.length - 1; i > 0; i--) {
        const j = Math.floor(Math.random() * (i + 1));
        [items[i], items[j]] = [items[j], items[i]];
      }
      return items;
    },
  },

  lua: {
    path: "modules/helpers/table/table.lua",
    source,
    // Both raise at the script's line, under the name of the function it called.
    internal: {
      refuse(name, problem) {
        throw new PlainError(`table.${name.text()}: ${problem.text()}`);
      },
      refuse_type(name, position, wanted, value) {
        try {
          return new Argument(value.value, position.integer()).expected(wanted.text());
        } catch (error) {
          throw error instanceof ScriptError
            ? new PlainError(`table.${name.text()}: ${error.message}`)
            : error;
        }
      },
    },
  },
};
