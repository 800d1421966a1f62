#!/usr/bin/env -S ward run
-- Reports on a git repository: repo_report.lua [REPOSITORY [REPORT_FILE]]

local fs = require("ward.fs")
local path = require("ward.fs.path")
local process = require("ward.process")

process.shell_defaults({ errexit = true, pipefail = true })

local repository = arg[1] or "."
local report_file = arg[2] or fs.join(fs.tempdir("report"), "report.md")

---@param ... string
---@return ward.process.Cmd
local function git(...)
  return process.cmd("git", ...):cwd(repository)
end

local commits = tonumber(git("rev-list", "--count", "HEAD"):output().stdout)
local by_day = git("log", "--format=%as") | process.cmd("sort") | process.cmd("uniq", "-c") | process.cmd("sort", "-rn")
local most_commits, busiest_day = by_day:output().stdout:match("(%d+) (%S+)")

local tracked = {}
for name in git("ls-files", "-z"):output().stdout:gmatch("[^\0]+") do
  tracked[fs.join(repository, name)] = true
end

local kinds, by_extension = {}, {}
for _, file in ipairs(fs.list(repository, { recursive = true, files = true })) do
  if tracked[file] and fs.is_file(file) then
    local extension = path.new(file):extname() or "(none)"
    if not by_extension[extension] then
      by_extension[extension] = { extension = extension, files = 0, lines = 0 }
      table.insert(kinds, by_extension[extension])
    end
    local kind = by_extension[extension]
    kind.files = kind.files + 1
    kind.lines = kind.lines + select(2, fs.read(file, { mode = "binary" }):gsub("\n", ""))
  end
end
table.sort(kinds, function(a, b) return a.lines > b.lines end)

local lines = {
  ("# %s\n"):format(fs.basename(fs.realpath(repository))),
  ("%d commits, %d of them on %s.\n"):format(commits, most_commits, busiest_day),
  "| Extension | Files | Lines |",
  "| --- | --- | --- |",
}
for _, kind in ipairs(kinds) do
  table.insert(lines, ("| %s | %d | %d |"):format(kind.extension, kind.files, kind.lines))
end

local report = table.concat(lines, "\n") .. "\n"
local written = fs.write(report_file, report)
assert(written.ok, written.err)
print(report .. "\nWritten to " .. report_file)
