local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local SCOPE = { title = "SCOPE", { "user", "--user" } }
local NOW = { "now", "--now" }
local NO_PAGER = { "no_pager", "--no-pager", default = true }

local JOURNAL = {
  { "follow", "-f" },
  { "lines", "-n {}", T.count },
  { "since", "--since {}", T.str },
  { "until", "--until {}", T.str },
  { "priority", "-p {}", T.str },
  { "output", "-o {}", T.str },
}

---@param signature string
---@param doc string
---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Function
local function systemctl(signature, doc, ...)
  return { signature, doc, program = "systemctl_bin", argv = { SCOPE, ... } }
end

return core.define({
  name = "Systemd",
  summary = "Controls systemd units and reads their logs.",
  example = 'Systemd.enable("nginx.service", { now = true })',
  programs = { systemctl_bin = "systemctl", journalctl_bin = "journalctl" },
  notes = {
    "A unit with `*`, `?` or `[` is a glob over the loaded units, and one that matches nothing is no error "
      .. "for `start` or `stop`. A name without a suffix is a service, and a path is its mount or device unit. "
      .. "`status` takes a number for a pid.",
  },
  read_only = { is_active = {}, is_enabled = {}, status = {}, journal = {} },
  functions = {
    systemctl("start(unit: token, opts?)", "Starts a unit.", "start {unit}"),
    systemctl("stop(unit: token, opts?)", "Stops a unit.", "stop {unit}"),
    systemctl("restart(unit: token, opts?)", "Restarts a unit.", "restart {unit}"),
    systemctl("reload(unit: token, opts?)", "Has a unit reload its configuration.", "reload {unit}"),
    systemctl("enable(unit: token, opts?)", "Has a unit start at boot.", "enable", NOW, "{unit}"),
    systemctl("disable(unit: token, opts?)", "Keeps a unit from starting at boot.", "disable", NOW, "{unit}"),
    systemctl("is_active(unit: token, opts?)", "Succeeds if the unit is running.", "is-active {unit}"),
    systemctl("is_enabled(unit: token, opts?)", "Succeeds if the unit is enabled.", "is-enabled {unit}"),
    systemctl("status(unit: token, opts?)", "Describes a unit.", "status", NO_PAGER, { "full", "--full" }, "{unit}"),
    systemctl("daemon_reload(opts?)", "Reads the unit files again.", "daemon-reload"),
    { "journal(unit?: token, opts?)", "Prints the log of one unit, or of all.",
      program = "journalctl_bin", argv = { SCOPE, NO_PAGER, "-u {unit}", JOURNAL } },
  },
})
