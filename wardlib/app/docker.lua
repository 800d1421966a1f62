local containers = require("wardlib.util.wrapper.families.containers")
local core = require("wardlib.util.wrapper.core")

return core.define({
  name = "Docker",
  summary = "Runs containers and manages images with Docker.",
  example = 'Docker.run("alpine", { "echo", "hello" }, { rm = true })',
  programs = { bin = "docker" },
  notes = containers.NOTES,
  read_only = containers.READ_ONLY,
  functions = containers.functions({ build = {}, link = { "link", "-l" } }),
})
