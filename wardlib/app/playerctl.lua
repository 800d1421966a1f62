local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "player", "--player {}", T.word },
  { "all_players", "--all-players" },
  { "ignore", "--ignore-player {,}", T.list_of("list of tokens", T.token) },
  core.EXTRA,
}

return core.define({
  name = "Playerctl",
  summary = "Controls media players.",
  example = 'Playerctl.play_pause({ player = "mpv" })',
  programs = { bin = "playerctl" },
  notes = { "playerctl splits `player` and `ignore` at commas. A name also matches that player's instances." },
  read_only = { status = {}, metadata = {} },
  functions = {
    { "play(opts?)", "Starts playing.", argv = { OPTIONS, "play" } },
    { "pause(opts?)", "Pauses.", argv = { OPTIONS, "pause" } },
    { "play_pause(opts?)", "Switches between playing and paused.", argv = { OPTIONS, "play-pause" } },
    { "next(opts?)", "Skips to the next track.", argv = { OPTIONS, "next" } },
    { "previous(opts?)", "Goes back a track.", argv = { OPTIONS, "previous" } },
    { "stop(opts?)", "Stops playing.", argv = { OPTIONS, "stop" } },
    { "status(opts?)", "Prints the player's state.", argv = { OPTIONS, "status" } },
    { "metadata(opts?)", "Describes the current track.",
      argv = { OPTIONS, "metadata", { "format", "--format {}", T.str } } },
    { "cmd(subcmd: token, argv?: array, opts?)", "Runs any subcommand.", argv = { OPTIONS, "{subcmd}", "{argv...}" } },
  },
})
