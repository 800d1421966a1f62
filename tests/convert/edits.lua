-- Table-driven checks of `patch` for the line-based formats. An edit is Lua statements that change the document `d`.

local convert = require("ward.convert")

local edits = {}

local function patched(codec, text, statements)
  local document = codec.decode(text, { lenient = true })
  local environment = { d = document, table = table, array = convert.array }
  return codec.patch(text, assert(load(statements, "=edit", "t", environment))() or document)
end

-- Each case is a text, an edit and the patched text. All are tried with CRLF too.
function edits.give(t, codec, cases)
  for _, case in ipairs(cases) do
    for _, line_end in ipairs({ "\n", case[1]:find("\n") and "\r\n" or nil }) do
      local text = case[1]:gsub("\n", line_end)
      t:eq(patched(codec, text, ""), text)
      t:eq(patched(codec, text, case[2]), (case[3]:gsub("\n", line_end)))
    end
  end
end

-- Each case is a text, an edit and a part of the error.
function edits.raise(t, codec, cases)
  for _, case in ipairs(cases) do
    t:raises(function() patched(codec, case[1], case[2]) end, case[3])
  end
end

return edits
