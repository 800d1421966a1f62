local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local VIEW = {
  { "fullscreen", "-F" },
  { "borderless", "-x" },
  { "keep_zoom_vp", "--keep-zoom-vp" },
  { "auto_rotate", "--auto-rotate" },
  { "draw_filename", "-d" },
  { "recursive", "-r" },
  { "reverse", "--reverse" },
  { "randomize", "--randomize" },
  { "preload", "--preload" },
  { "title", "--title {}", T.str },
  { "caption_path", "--caption-path {}", T.str },
  { "geometry", "-g {}", T.str },
  { "reload", "--reload {}", T.at_least(0) },
  { "slideshow_delay", "-D {}", T.at_least(0) },
  { "sort", "--sort {}", T.str },
  { "cache_size", "--cache-size {}", T.at_least(0) },
  { "zoom", "-Z" },
  { "zoom_percent", "--zoom {}", T.above_zero },
  core.EXTRA,
}

local BACKGROUND = {
  title = "BACKGROUND",
  { "mode", "--bg-{}", T.one_of("center", "fill", "max", "scale", "tile"), note = "without it feh opens its viewer" },
  { "no_fehbg", "--no-fehbg" },
  core.EXTRA,
}

return core.define({
  name = "Feh",
  summary = "Shows images and sets the X11 wallpaper.",
  example = 'Feh.bg("wallpaper.png", { mode = "fill" })',
  programs = { bin = "feh" },
  functions = {
    { "view(inputs?: list, opts?)", "Opens the viewer.", argv = { VIEW, "{inputs...}" } },
    { "bg(image: str, opts?)", "Sets the wallpaper.", argv = { BACKGROUND, "{image}" } },
    { "bg_multi(images?: list, opts?)", "Sets a wallpaper for each screen.", argv = { BACKGROUND, "{images...}" } },
  },
})
