local containers = require("wardlib.util.wrapper.families.containers")
local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

return core.define({
  name = "Podman",
  summary = "Runs containers and manages images with Podman.",
  example = 'Podman.run("alpine", { "echo", "hello" }, { rm = true })',
  programs = { bin = "podman" },
  notes = containers.NOTES,
  read_only = containers.READ_ONLY,
  functions = containers.functions({
    build = { { "layers", "--layers" } },
    link = { "link", "", T.unsupported("podman has no links, and its -l would remove the latest container") },
  }),
})
