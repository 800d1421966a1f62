-- What the menu launchers share: the options they took over from dmenu, and their three ways to be used.

local T = require("wardlib.util.wrapper.types")

local menus = {}

menus.LINES = { "lines", "-l {}", T.count }
menus.PROMPT = { "prompt", "-p {}", T.str }
menus.INSENSITIVE = { "insensitive", "-i" }
menus.WINDOW_ID = { "windowid", "-w {}", T.str }
menus.SIZE = { { "width", "--width {}", T.str }, { "height", "--height {}", T.str } }

---@param name string
---@param argv wardlib.wrapper.Part[]
---@return wardlib.wrapper.Function
function menus.picker(name, argv)
  return { name .. "(opts?)", "Offers the lines of stdin and prints the one that is chosen.", argv = argv }
end

---@param name string
---@param argv wardlib.wrapper.Part[]
---@param program? string
---@return wardlib.wrapper.Function
function menus.launcher(name, argv, program)
  return { name .. "(opts?)", "Offers the installed programs.", argv = argv, program = program }
end

---@param argv wardlib.wrapper.Part[]
---@return wardlib.wrapper.Function
function menus.show(argv)
  return { "show(mode: str, opts?)", "Opens a mode, such as `run` or `drun`.", argv = argv }
end

return menus
