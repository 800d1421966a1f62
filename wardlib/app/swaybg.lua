local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local MODE = T.one_of("stretch", "fill", "fit", "center", "tile")

---@param output any
---@param name string
---@param default_name? string
---@return string[]
local function output_words(output, name, default_name)
  if type(output) ~= "table" then
    T.mismatch(name, "a table", output)
  end
  local words = {}
  local function add(flag, key, value_type, default)
    local value = output[key] == nil and default or output[key]
    if value ~= nil or key == "image" then
      table.move({ flag, value_type.check(value, name .. "." .. key) }, 1, 2, #words + 1, words)
    end
  end
  add("-o", "name", T.str, default_name)
  add("-i", "image", T.str)
  add("-m", "mode", MODE)
  add("-c", "color", T.str)
  return words
end

---@param value any
---@param name string
---@return string[]
local function check_outputs(value, name)
  if type(value) ~= "table" or value.image == nil and value[1] == nil then
    T.mismatch(name, "a table with an image, or a non-empty array of them", value)
  end
  local outputs, words, default_name = value.image == nil and value or { value }, {}, nil
  for index = 1, (T.extent(outputs)) do
    local own = output_words(outputs[index], name .. "[" .. index .. "]", default_name)
    table.move(own, 1, #own, #words + 1, words)
    -- From here on, swaybg would apply settings without a name to the output that was named last.
    default_name = default_name or outputs[index].name and "*"
  end
  return words
end

local OUTPUTS = {
  "outputs",
  "{...}",
  T.multiple("Output, or an array of them", "wardlib.app.swaybg.Output|wardlib.app.swaybg.Output[]", check_outputs),
  shown = "-o <name> -i <image> -m <mode> -c <color>",
  note = "required",
}

return core.define({
  name = "Swaybg",
  summary = "Sets the wallpaper on Wayland.",
  example = 'Swaybg.set("wallpaper.png", "fill")',
  programs = { bin = "swaybg" },
  types = { mode = MODE },
  classes = {
    {
      name = "Output",
      fields = {
        { "name?", "string", "`-o V`; left out, all outputs" },
        { "image", "string", "`-i V`" },
        { "mode?", MODE.lua, "`-m V`" },
        { "color?", "string", "`-c V`" },
      },
    },
  },
  functions = {
    { "run(opts)", "Shows an image on each output.",
      argv = { OUTPUTS, core.EXTRA },
      prepare = function(_, opts)
        if not opts.outputs then
          raise("Swaybg.run: outputs is required")
        end
      end },
    { "set(image: str, mode?: mode, color?: str)", "Shows one image on all outputs.",
      argv = { "-i {image}", "-m {mode}", "-c {color}" } },
  },
})
