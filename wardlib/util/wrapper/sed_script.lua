-- What the sed wrapper needs to know of sed's language.

local sed_script = {}

local ESCAPES = { ["/"] = "\\/", ["\n"] = "\\\n" }

---Where the bracket expression that opens at `first` closes, if it does.
---@param regex string
---@param first integer
---@return integer?
local function bracket_end(regex, first)
  local at = regex:match("^%[%^?%]?()", first)
  while at <= #regex and regex:sub(at, at) ~= "]" do
    at = regex:match("^%[:%a+:%]()", at) or regex:match("^%[[.=].[.=]%]()", at) or at + 1
  end
  return at <= #regex and at or nil
end

---Escapes the slashes and newlines that would end one side of an `s` command. A slash in a bracket expression
---does not, and a backslash there would become a member of the set.
---@param text string
---@param is_regex boolean
---@return string
function sed_script.escape(text, is_regex)
  local pieces, at, may_bracket = {}, 1, is_regex
  while at <= #text do
    local char, last = text:sub(at, at), at
    if char == "\\" then
      last = at + 1
    elseif char == "[" and may_bracket then
      may_bracket = bracket_end(text, at)
      last = may_bracket or at
    end
    pieces[#pieces + 1] = ESCAPES[char] or text:sub(at, last)
    at = last + 1
  end
  return table.concat(pieces)
end

---The place after the `delimiter` that ends a regex or a replacement; nil where seds might disagree on it.
---@param script string
---@param at integer
---@param delimiter string
---@param is_regex boolean
---@return integer?
local function after_side(script, at, delimiter, is_regex)
  while at <= #script do
    local char, last = script:sub(at, at), at
    if char == delimiter then
      return at + 1
    elseif char == "\\" then
      last = at + 1
    elseif char == "[" and is_regex then
      last = bracket_end(script, at)
      if not last or script:sub(at, last):find(delimiter, 1, true) or script:sub(at + 1, last):find("%[[.=]") then
        return nil
      end
    end
    at = last + 1
  end
  return nil
end

---The place after one address, or one command that neither writes nor runs anything.
---@param script string
---@param at integer
---@return integer?
local function after_harmless(script, at)
  if script:sub(at, at) == "/" then
    at = after_side(script, at + 1, "/", true)
    return at and script:match("^[IM]*()", at)
  end
  local verb, delimiter = script:match("^([sy])([/|#,:@!%%;~])", at)
  if not verb then
    return script:match("^[%s%d;{}$,~+!=dDgGhHlnNpPqQxz]+()", at)
  end
  at = after_side(script, at + 2, delimiter, verb == "s")
  at = at and after_side(script, at, delimiter, false)
  return at and script:match("^[%dgpiImM]*()", at)
end

---Whether a script is made only of what is known to do no more than print.
---@param script string
---@return boolean
function sed_script.only_prints(script)
  local at = 1
  while at and at <= #script do
    at = after_harmless(script, at)
  end
  return at ~= nil
end

return sed_script
