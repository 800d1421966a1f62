-- The pieces of Markdown that the pages are made of.

local markdown = {}

---@param text string
---@return string
function markdown.code(text)
  return "`" .. text .. "`"
end

---@param rows string[][] the headings first; a column with nothing under its heading is dropped
---@return string
function markdown.table(rows)
  local lines = {}
  local function add_cell(line, text)
    lines[line] = (lines[line] or "|") .. " " .. text .. " |"
  end
  for column = 1, #rows[1] do
    local cells, used = {}, false
    for index, row in ipairs(rows) do
      cells[index] = row[column]:gsub("|", "\\|")
      used = used or index > 1 and cells[index] ~= ""
    end
    for index, cell in ipairs(used and cells or {}) do
      add_cell(index == 1 and 1 or index + 1, cell)
    end
    if used then
      add_cell(2, "---")
    end
  end
  return table.concat(lines, "\n")
end

---@param blocks string[]
---@return string
function markdown.document(blocks)
  return table.concat(blocks, "\n\n") .. "\n"
end

return markdown
