local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local T = require("wardlib.util.wrapper.types")

local REPOSITORY = { title = "REPOSITORY", { "dir", "-C {}", T.str } }
local STATUS = { { "short", "-s" }, { "branch", "-b" }, { "porcelain", "--porcelain=v1" } }

local CLONE = {
  { "depth", "--depth {}", T.positive },
  { "branch", "--branch {}", T.word },
  { "recursive", "--recursive" },
}

-- Otherwise `git status` writes the index when it has refreshed it.
local WITHOUT_WRITING = { env = { GIT_OPTIONAL_LOCKS = "0" } }

return core.define({
  name = "Git",
  summary = "Common git commands, and `cmd` for the rest.",
  example = 'Git.status({ dir = "/srv/site", porcelain = true })',
  programs = { bin = "git" },
  notes = {
    "The `branch` of `push` is a refspec: `+NAME` forces, and `:NAME` deletes the remote branch.",
    "In `clone`, `depth` also limits the clone to one branch, and has no effect on a local path that lacks "
      .. "`file://`.",
    "`status` runs with `GIT_OPTIONAL_LOCKS=0`, so that it does not rewrite the index.",
  },
  types = { subcommand_words = T.ignoring_string(T.array), file = operands.FILE },
  read_only = { status = WITHOUT_WRITING, root = {}, is_repo = {} },
  functions = {
    { "status(opts?)", "Prints the state of the work tree.", argv = { REPOSITORY, "status", STATUS, core.EXTRA } },
    { "root(opts?)", "Prints the top directory of the work tree.", argv = { REPOSITORY, "rev-parse --show-toplevel" } },
    { "is_repo(opts?)", "Prints `true` inside a work tree, and fails outside a repository.",
      argv = { REPOSITORY, "rev-parse --is-inside-work-tree" } },
    { "clone(url: word, dest?: file, opts?)", "Clones a repository. It ignores `dir`.",
      argv = { "clone", CLONE, core.EXTRA, "{url}", "{dest}" } },
    { "push(remote?: word, branch?: str, opts?)", "Pushes. A branch without a remote goes to `origin`.",
      argv = { REPOSITORY, "push", { "upstream", "-u" }, core.EXTRA, "{remote}", "{branch}" },
      prepare = function(args) args.remote = args.remote or args.branch and "origin" end },
    { "cmd(subcmd: str, argv?: subcommand_words, opts?)", "Runs any subcommand.",
      argv = { REPOSITORY, "{subcmd}", "{argv...}" } },
  },
})
