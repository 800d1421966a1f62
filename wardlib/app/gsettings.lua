local core = require("wardlib.util.wrapper.core")

return core.define({
  name = "Gsettings",
  summary = "Reads and writes GNOME settings.",
  example = 'Gsettings.set("org.gnome.desktop.interface", "clock-show-date", "true")',
  programs = { bin = "gsettings" },
  notes = { "A relocatable schema is written `SCHEMA:PATH`." },
  read_only = { get = {}, list_keys = {}, list_schemas = {}, list_recursively = {} },
  functions = {
    { "get(schema: token, key: token)", "Prints a value.", argv = { "get {schema}", "{key}" } },
    { "set(schema: token, key: token, value: str)", "Stores a value, given as GVariant text.",
      argv = { "set {schema}", "{key}", "{value}" } },
    { "reset(schema: token, key: token)", "Restores a key's default.", argv = { "reset {schema}", "{key}" } },
    { "list_keys(schema: token)", "Lists the keys of a schema.", argv = { "list-keys {schema}" } },
    { "list_schemas()", "Lists the schemas.", argv = { "list-schemas" } },
    { "list_recursively(schema?: token)", "Lists keys with their values.", argv = { "list-recursively", "{schema}" } },
  },
})
