-- The operations that package managers share. A manager supplies its own words for each.

local T = require("wardlib.util.wrapper.types")

local packages = {}

---@class wardlib.wrapper.Operation
---@field argv wardlib.wrapper.Part[]
---@field program? string
---@field takes? string the parameter before `opts`, where it is not the usual one

---@param name string
---@param usual_parameter string?
---@param doc string
---@return fun(own: wardlib.wrapper.Operation): wardlib.wrapper.Function
local function operation(name, usual_parameter, doc)
  return function(own)
    local parameter = own.takes or usual_parameter
    local signature = name .. "(" .. (parameter and parameter .. ", " or "") .. "opts?)"
    return { signature, doc, argv = own.argv, program = own.program }
  end
end

packages.cmd = operation("cmd", "subcmd: str, argv?: subcommand_words", "Runs any subcommand.")
packages.install = operation("install", "pkgs: list", "Installs packages.")
packages.remove = operation("remove", "pkgs: list", "Removes packages.")
packages.autoremove = operation("autoremove", nil, "Removes packages that nothing needs any more.")
packages.upgrade = operation("upgrade", nil, "Upgrades installed packages.")
packages.update = operation("update", nil, "Refreshes the package index.")
packages.sync = operation("sync", nil, "Refreshes the package databases.")
packages.search = operation("search", "pattern: str", "Searches the repositories.")
packages.info = operation("info", "pkg: str", "Describes packages.")
packages.list_installed = operation("list_installed", nil, "Lists the installed packages.")

---The types that those signatures name.
packages.TYPES = { subcommand_words = T.ignoring_string(T.array) }

return packages
