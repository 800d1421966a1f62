local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: desktop")
local on, X = harness.on, { "--x" }

wrapper("bemenu", "Bemenu", function(W, is, refuses)
  is(W.menu(on("ignorecase center fork no_cursor", { lines = 0, prompt = "p", extra = X })),
    "bemenu -i -c --fork -C -l 0 -p p --x")
  is(W.run(on("center")), "bemenu-run -c")
  refuses("lines", W.menu, { lines = -1 })
end)

wrapper("dconf", "Dconf", function(W, is, refuses)
  is(W.read("/a/k"), "dconf read /a/k")
  is(W.write("/a/k", [[it's\]]), [[dconf write /a/k 'it\'s\\']])
  is(W.write("/a/k", false), "dconf write /a/k false")
  is(W.write("/a/k", W.raw("[1,2]")), "dconf write /a/k [1,2]")
  is(W.reset("/a/k", { extra = X }), "dconf reset /a/k")
  is(W.reset("/a/", on("force")), "dconf reset -f /a/")
  is(W.list("/"), "dconf list /")
  is(W.dump("/a/"), "dconf dump /a/")
  is(W.load("/a/"), "dconf load /a/")
  t:eq(W.load("/a/", "").stdin_data, "")
  t:eq(W.load("/a/").stdin_data, nil)
  t:deep_eq(W.raw("@as []"), { __raw = true, value = "@as []" })
  is(W.raw("").value, "")
  is(W.encode(""), "''")
  is(W.encode(2), "2")
  is(W.encode(2.0), "2.0")
  for _, key in ipairs({ "a/k", "/a/", "/a k", 5 }) do
    refuses("key", W.read, key)
  end
  refuses("dir", W.dump, "/a")
  refuses("path", W.reset, "/a/")
  refuses("path", W.reset, "/a/k", on("force"))
  refuses("value", W.encode)
  refuses("value", W.encode, { 1 })
  refuses("value", W.raw, 1)
end)

wrapper("dmenu", "Dmenu", function(W, is, refuses)
  is(W.menu(on("bottom fast insensitive", {
    lines = 5, monitor = 0, prompt = "p", font = "f", normal_bg = "1", normal_fg = "2", selected_bg = "3",
    selected_fg = "4", windowid = "w", extra = X,
  })), "dmenu -b -f -i -l 5 -m 0 -p p -fn f -nb 1 -nf 2 -sb 3 -sf 4 -w w --x")
  refuses("windowid", W.menu, { windowid = 7 })
end)

wrapper("dunst", "Dunst", function(W, is, refuses)
  is(W.notify("s", on("block printId", {
    app_name = "a", urgency = "low", timeout = 500, hints = "h", action = "ac", icon = "i", raw_icon = "r",
    category = "c", replaceId = "7", body = "b", extra = X,
  })), "dunstify -a a -u low -t 500 -h h -A ac -i i -I r -c c -r 7 -b -p s b")
  is(W.close(7), "dunstify -C 7")
  is(W.capabilities(), "dunstify --capabilities")
  is(W.serverInfo(), "dunstify --serverinfo")
  refuses("urgency", W.notify, "s", { urgency = "high" })
  refuses("summary", W.notify, "")

  local defaults = require("wardlib.app.dunst").DunstifyOptions
  t:deep_eq(defaults, { block = false, printId = false })
  defaults.app_name, defaults.body, defaults.block = "app", "text", true
  local with_defaults, overridden = W.notify("s", { block = false, icon = false }), W.notify("s", { app_name = "a" })
  defaults.app_name, defaults.body, defaults.block = nil, nil, false
  is(with_defaults, "dunstify -a app -b s text")
  is(overridden, "dunstify -a a -b s text")
end)

wrapper("feh", "Feh", function(W, is, refuses)
  is(W.view({ "a", "b" }, on("fullscreen borderless keep_zoom_vp auto_rotate draw_filename recursive reverse "
    .. "randomize preload zoom", {
    title = "t", caption_path = "c", geometry = "g", reload = 0, slideshow_delay = 1.5, sort = "name", cache_size = 4,
    zoom_percent = 50, extra = X,
  })), "feh -F -x --keep-zoom-vp --auto-rotate -d -r --reverse --randomize --preload --title t --caption-path c "
    .. "-g g --reload 0 -D 1.5 --sort name --cache-size 4 -Z --zoom 50 --x a b")
  is(W.bg("a", on("no_fehbg", { mode = "fill", extra = X })), "feh --bg-fill --no-fehbg --x a")
  is(W.bg_multi({ "a", "b" }), "feh a b")
  refuses("mode", W.bg, "a", { mode = "fit" })
  refuses("zoom_percent", W.view, "a", { zoom_percent = 0 })
end)

wrapper("fuzzel", "Fuzzel", function(W, is, refuses)
  is(W.launcher(on("hide_prompt no_icons no_sort", {
    config = "c", output = "o", font = "f", prompt = "p", prompt_only = "po", placeholder = "ph", search = "s",
    anchor = "a", lines = 1, width = 2, extra = X,
  })), "fuzzel --config c -o o -f f -p p --prompt-only po --placeholder ph --search s -a a -l 1 -w 2 "
    .. "--hide-prompt -I --no-sort --x")
  is(W.dmenu({ lines = 1 }), "fuzzel --dmenu -l 1")
  refuses("width", W.dmenu, { width = "2" })
end)

wrapper("gsettings", "Gsettings", function(W, is, refuses)
  is(W.get("s", "k"), "gsettings get s k")
  is(W.reset("s", "k"), "gsettings reset s k")
  is(W.set("s", "k", "-1"), "gsettings set s k -1")
  is(W.list_keys("s"), "gsettings list-keys s")
  is(W.list_schemas(), "gsettings list-schemas")
  is(W.list_recursively("s"), "gsettings list-recursively s")
  is(W.list_recursively(), "gsettings list-recursively")
  refuses("value", W.set, "s", "k", true)
  refuses("value", W.set, "s", "k", 1)
  refuses("key", W.get, "s", "a b")
end)

wrapper("playerctl", "Playerctl", function(W, is, refuses)
  is(W.cmd("volume", { 0.5 }, on("all_players", { player = "p", ignore = { "a", "b" }, extra = X })),
    "playerctl --player p --all-players --ignore-player a,b --x volume 0.5")
  for _, name in ipairs({ "play", "pause", "next", "previous", "stop", "status", "metadata" }) do
    is(W[name]({ ignore = "a" }), "playerctl --ignore-player a " .. name)
  end
  is(W.play_pause(), "playerctl play-pause")
  is(W.metadata({ format = "{{title}}", extra = X }), "playerctl --x metadata --format {{title}}")
  refuses("ignore", W.play, { ignore = { "a b" } })
  refuses("subcmd", W.cmd, "-l")
end)

wrapper("rofi", "Rofi", function(W, is, refuses)
  local all = on("show_icons insensitive only_match no_custom password markup_rows multi_select sync", {
    config = "c", theme = "t", theme_str = "ts", modi = "m", terminal = "te", sep = "|", prompt = "p", lines = 3,
    format = "i", select = "s", mesg = "me", input = "in", window_title = "wt", windowid = "w", extra = X,
  })
  local common = "rofi -config c -theme t -theme-str ts -modi m -terminal te -show-icons "
  is(W.dmenu(all), common .. "-dmenu -sep | -p p -l 3 -i -only-match -no-custom -password -markup-rows "
    .. "-multi-select -sync -format i -select s -mesg me -input in -window-title wt -w w --x")
  is(W.show("run", all), common .. "-show run --x")
  refuses("mode", W.show)
end)

wrapper("swaybg", "Swaybg", function(W, is, refuses)
  is(W.set("a", "fill", "#000"), "swaybg -i a -m fill -c #000")
  is(W.set("a"), "swaybg -i a")
  is(W.run({ outputs = { name = "n", image = "a", mode = "fit", color = "c" }, extra = X }),
    "swaybg -o n -i a -m fit -c c --x")
  is(W.run({ outputs = { { image = "a" }, { name = "n", image = "b" }, { image = "c" } } }),
    "swaybg -i a -o n -i b -o * -i c")
  refuses("opts", W.run)
  refuses("outputs", W.run, {})
  refuses("outputs", W.run, { outputs = {} })
  refuses("outputs[1].image", W.run, { outputs = { { name = "n" } } })
  refuses("mode", W.run, { outputs = { image = "a", mode = "max" } })
  refuses("mode", W.set, "a", "max")
end)

wrapper("tofi", "Tofi", function(W, is, refuses)
  is(W.menu(on("require_match fuzzy_match", {
    config = "c", prompt_text = "p", num_results = 0, width = "50%", height = "9", font = "f",
    defines = { z = true, m = 4, a = false }, extra = X,
  })), "tofi -c c --prompt-text p --num-results 0 --width 50% --height 9 --font f --require-match=true "
    .. "--fuzzy-match=true --a=false --m 4 --z=true --x")
  is(W.run({ require_match = false }), "tofi-run --require-match=false")
  is(W.drun(), "tofi-drun")
  refuses("defines", W.menu, { defines = { "a" } })
  refuses("width", W.menu, { width = 50 })
end)

wrapper("wlcopy", "Clipboard", function(W, is, refuses)
  local all = on("foreground paste_once clear no_newline", { selection = "primary", type = "t", extra = X })
  is(W.copy(all), "wl-copy --primary --type t --foreground --paste-once --clear --x")
  is(W.clear(all), "wl-copy --primary --clear")
  is(W.paste(all), "wl-paste --primary --type t --no-newline --x")
  is(W.copy({ selection = "clipboard" }), "wl-copy")
  refuses("selection", W.paste, { selection = "secondary" })
end)

wrapper("wofi", "Wofi", function(W, is, refuses)
  is(W.dmenu(on("insensitive show_icons allow_markup gtk_dark normal_window", {
    conf = "c", style = "s", prompt = "p", term = "t", cache_file = "cf", width = "1", height = "2", lines = 3,
    columns = 4, extra = X,
  })), "wofi --conf c --style s --prompt p --term t --cache-file cf --width 1 --height 2 --lines 3 --columns 4 "
    .. "--insensitive --allow-images --allow-markup --gtk-dark --normal-window --x --dmenu")
  is(W.show("drun", { extra = X }), "wofi --x --show drun")
  refuses("columns", W.dmenu, { columns = 1.5 })
end)

return t
