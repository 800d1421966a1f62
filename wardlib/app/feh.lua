local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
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

---@param args table
local function mark_images(args)
  operands.mark_files(args.inputs or args.images, operands.is_option)
end

return core.define({
  name = "Feh",
  summary = "Shows images and sets the X11 wallpaper.",
  example = 'Feh.bg("wallpaper.png", { mode = "fill" })',
  programs = { bin = "feh" },
  notes = {
    "feh downloads an image that is a URL, and expands `%f` and the like in `title`. Setting the wallpaper "
      .. "also writes `~/.fehbg`, unless `no_fehbg` is on.",
  },
  types = { file = operands.FILE },
  functions = {
    { "view(inputs?: list, opts?)", "Opens the viewer.", argv = { VIEW, "{inputs...}" }, prepare = mark_images },
    { "bg(image: file, opts?)", "Sets the wallpaper.", argv = { BACKGROUND, "{image}" } },
    { "bg_multi(images?: list, opts?)", "Sets a wallpaper for each screen.",
      argv = { BACKGROUND, "{images...}" }, prepare = mark_images },
  },
})
