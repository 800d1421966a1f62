-- What a wrapper's declaration looks like, and the reading of it that the argv builder, the reference pages
-- and the editor definitions share. docs/wardlib/apps/README.md walks through an example.

local T = require("wardlib.util.wrapper.types")

---@class wardlib.wrapper.Declaration
---@field name string the key of the wrapper table in the module
---@field summary string
---@field example string a call that the reference page shows, with the argv it builds
---@field programs table<string, string> each field that holds a program, and its default
---@field label? string what errors call the program, in place of "<default> binary"
---@field also_in? string[] directories to try when the program is not in PATH
---@field types? table<string, wardlib.wrapper.Type> further types that signatures may name
---@field classes? wardlib.wrapper.Class[] the shapes of tables that parameters and options take
---@field exports? table<string, { value: any, lua: string, doc: string }> further fields of the module
---@field notes? string[] paragraphs for the reference page
---@field read_only? table<string, wardlib.wrapper.ReadOnly> the functions whose commands only look, by name
---@field functions wardlib.wrapper.Function[]

---When a function's command changes nothing. It never counts with `extra`, or with an operand that is an option.
---@class wardlib.wrapper.ReadOnly
---@field with? string[] options of which one must be given
---@field unless? string[] options of which none may be given
---@field judge? fun(args: table, opts: table): boolean a further condition
---@field when? string that condition in words, such as "the program only prints"
---@field env? table<string, string> variables that keep the program from writing

---@class wardlib.wrapper.Class
---@field name string
---@field fields { [1]: string, [2]: string, [3]: string }[] name (with `?` if optional), LuaLS type, meaning

---A function builds a command from `argv`, or gives the result of `call`.
---Hooks get checked parameters and options, in tables of their own that they may change.
---@class wardlib.wrapper.Function
---@field [1] string the signature, such as "build(context: str = ., opts?)"
---@field [2] string what it does
---@field argv? wardlib.wrapper.Part[] the words after the program
---@field program? string the field that holds the program; `bin` by default
---@field set? table<string, any> options forced to a value; `false` removes one
---@field from? table<string, string> options that a parameter replaces when it is given
---@field defaults? table<string, any> values for options left out
---@field read? fun(opts: table, name: string): any fetches an option, in place of `opts[name]`
---@field choose? fun(args: table, opts: table): string? names a program to use in place of the field's
---@field prepare? fun(args: table, opts: table) has the last word before the argv is laid out
---@field stdin? string the parameter that holds the command's input
---@field call? fun(args: table, opts: table, bin: string?): any `bin` is given if `program` is set
---@field options? wardlib.wrapper.Part[] the options of a function with `call`
---@field returns? string the LuaLS type of what `call` gives

---A string is a template (see template.lua), left out when the parameter that it names is nil.
---@alias wardlib.wrapper.Part string|wardlib.wrapper.Row|wardlib.wrapper.Group|wardlib.wrapper.Computed

---One option.
---@class wardlib.wrapper.Row
---@field [1] string its name
---@field [2] string|fun(value: any, opts: table): any[] a template ("" for no words), or what makes its words
---@field [3]? wardlib.wrapper.Type a bool if left out
---@field bare? string the words for `true`, where the type takes that besides a value
---@field default? any
---@field alias? string another name, read when the first is nil
---@field needs? string an option that must be given with this one
---@field shown? string the words as documentation gives them, where [2] does not say it
---@field note? string

---Rows and further groups, in argv order. One with a title is documented once, under that title.
---@class wardlib.wrapper.Group
---@field [integer] wardlib.wrapper.Row|wardlib.wrapper.Group
---@field title? string
---@field exclusive? string[][] sets of options of which at most one may be given

---Words that depend on several values.
---@class wardlib.wrapper.Computed
---@field words fun(args: table, opts: table): any[]? nil ends the argv here
---@field shown? string

---@class wardlib.wrapper.Parameter
---@field name string
---@field type? wardlib.wrapper.Type nil for `opts`
---@field optional boolean
---@field default? string

local declaration = {}

---@param fn wardlib.wrapper.Function
---@return string
function declaration.name(fn)
  return fn[1]:match("^[%w_]+")
end

---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
---@return wardlib.wrapper.Parameter[]
function declaration.parameters(wrapper, fn)
  local parameters = {}
  for text in fn[1]:match("%((.*)%)"):gmatch("[^,]+") do
    local name, mark = text:match("([%w_]+)(%??)")
    local type_name, default = text:match(": ([%w_]+)"), text:match("= (.+)")
    local parameter = { name = name, optional = mark == "?" or default ~= nil, default = default }
    if name ~= "opts" then
      parameter.type = assert(wrapper.types and wrapper.types[type_name] or T[type_name], fn[1])
    end
    parameters[#parameters + 1] = parameter
  end
  return parameters
end

---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
---@return wardlib.wrapper.ReadOnly?
function declaration.read_only(wrapper, fn)
  return wrapper.read_only and wrapper.read_only[declaration.name(fn)]
end

---@param part wardlib.wrapper.Part
---@return "template"|"computed"|"row"|"group"
function declaration.kind(part)
  if type(part) == "string" then
    return "template"
  end
  return part.words and "computed" or type(part[1]) == "string" and "row" or "group"
end

---The parts with every group replaced by its rows, and the exclusions of all those groups.
---@param parts wardlib.wrapper.Part[]
---@return wardlib.wrapper.Part[] flat
---@return string[][] exclusive
function declaration.flatten(parts)
  local flat, exclusive = {}, {}
  local function visit(group)
    for _, part in ipairs(group) do
      if declaration.kind(part) == "group" then
        visit(part)
      else
        flat[#flat + 1] = part
      end
    end
    for _, names in ipairs(group.exclusive or {}) do
      exclusive[#exclusive + 1] = names
    end
  end
  visit(parts)
  return flat, exclusive
end

---@param row wardlib.wrapper.Row
---@return wardlib.wrapper.Type
function declaration.type_of(row)
  return row[3] or T.bool
end

---The declaration of `wardlib.app.<name>`.
---@param name string
---@return wardlib.wrapper.Declaration
function declaration.of(name)
  return getmetatable((require("wardlib.app." .. name))).declaration
end

return declaration
