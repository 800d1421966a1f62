#!/usr/bin/env -S ward run
local sh = require("ward.script")

local opt = sh.args({
  "Reports on a git repository.",
  { "[REPOSITORY]", default = "." },
  { "[REPORT]", "A file to write the report to, as well" },
})
local git = sh.cmd("git"):cwd(opt.repository):read_only()

local commits = sh.text(git, "rev-list", "--count", "HEAD")
local per_day, busiest = {}, nil
for _, day in ipairs(sh.lines(git, "log", "--format=%as")) do
  per_day[day] = (per_day[day] or 0) + 1
  if not busiest or per_day[day] > per_day[busiest] then busiest = day end
end

local kinds, by_extension = {}, {}
for name in sh.text(git, "ls-files", "-z"):gmatch("[^\0]+") do
  local file, extension = opt.repository .. "/" .. name, name:match("[^/]%.([^./]+)$") or "(none)"
  if sh.is_file(file) then
    if not by_extension[extension] then
      by_extension[extension] = { extension = extension, files = 0, lines = 0 }
      table.insert(kinds, by_extension[extension])
    end
    local kind = by_extension[extension]
    kind.files = kind.files + 1
    kind.lines = kind.lines + select(2, sh.read(file):gsub("\n", ""))
  end
end
table.sort(kinds, function(a, b) return a.lines > b.lines end)

local lines = {
  ("# %s\n"):format(sh.text(git, "rev-parse", "--show-toplevel"):match("[^/]*$")),
  ("%s commits, %d of them on %s.\n"):format(commits, per_day[busiest], busiest),
  "| Extension | Files | Lines |",
  "| --- | --- | --- |",
}
for _, kind in ipairs(kinds) do
  table.insert(lines, ("| %s | %d | %d |"):format(kind.extension, kind.files, kind.lines))
end

local report = table.concat(lines, "\n")
print(report)
if opt.report then sh.write(opt.report, report .. "\n") end
