/** Every function that reaches outside the process, with what it needs. Add a row for each new one. */
import type { Kind } from "../../runtime/permissions/kinds.ts";

/**
 * What a row's `X` is. `file`, `directory` and `socket` exist, and a symlink to one stands for it. `entry` exists,
 * and a symlink stands for itself. Nothing is at `new` and `name` yet; only at `new` is a dangling symlink followed.
 */
export type Subject =
  | "file"
  | "directory"
  | "socket"
  | "entry"
  | "new"
  | "name"
  | "program"
  | "variable"
  | "url"
  | "nothing";

export interface Row {
  /** Without `ward.`, or a global. */
  of: string;
  /** An expression that is true where the call is granted. `HERE` is a granted directory of its own. */
  lua: string;
  subject: Subject;
  /** The kinds that must be granted for `X`. */
  needs: Kind[];
  /** The kinds that it needs besides, for things that every grant of the kind covers. */
  also: Kind[];
}

type Call = [of: string, lua: string, ...also: Kind[]];

function rowsOn(subject: Subject, needs: Kind[], calls: Call[]): Row[] {
  return calls.map(([of, lua, ...also]) => ({ of, lua, subject, needs, also }));
}

function each(names: string, lua: (name: string) => string, ...also: Kind[]): Call[] {
  return names.split(" ").map((name) => [name, lua(name), ...also]);
}

export const ROWS: Row[] = [
  ...rowsOn("file", ["read"], [
    ["fs.read", "fs.read(X) == CONTENT"],
    ["script.load", "script.load(X, { format = 'yaml' }) == CONTENT"],
    ["fs.is_file", "fs.is_file(X)"],
    ["fs.is_readable", "fs.is_readable(X)"],
    ["fs.is_executable", "fs.is_executable(X) == false"],
    ["fs.stat", "fs.stat(X).size == #CONTENT and fs.stat(X).mtime > 0"],
    ["fs.realpath", "fs.realpath(X) == ROOT .. '/' .. HERE .. '/file.lua'"],
    ["fs.copy", "must(fs.copy(X, HERE .. '/copy')) and fs.read(HERE .. '/copy') == CONTENT", "write"],
    ...each(
      "crypto.md5_file crypto.sha1_file crypto.sha256_file",
      (it) => `${it}(X) == ${it.slice(0, -5)}(CONTENT)`,
    ),
    ...each(
      "template.minijinja.render_file template.minijinja.render_file_async",
      (it) => `${it}(X) == CONTENT`,
    ),
    ...each(
      "template.minijinja.render template.minijinja.render_async",
      (it) =>
        `${it}('{% include x ignore missing %}', { x = X }, { loader = { paths = { '.' } } }) == CONTENT`,
    ),
    ["script.read", "script.read(X) == CONTENT"],
    ["script.read_lines", "#script.read_lines(X) == 1"],
    ["script.is_file", "script.is_file(X)"],
    ["script.copy", "script.copy(X, HERE .. '/copy')", "write"],
    ["_G.io.open", "_G.io.open(X):read('a') == CONTENT"],
    ["_G.io.lines", "_G.io.lines(X, 'a')() == CONTENT"],
    ["_G.io.input", "_G.io.input(X):read('a') == CONTENT"],
    ["dofile", "dofile(X) == 'inside'"],
    ["loadfile", "assert(loadfile(X))() == 'inside'"],
    ["require", "required(X) == 'inside'"],
    ["package.searchpath", "assert(package.searchpath('any', X))"],
    ["io.redirect", "io.redirect({ stdin = X }, io.read_all) == CONTENT"],
    ["process.cmd", "process.cmd('cat'):stdin_file(X):output().stdout == CONTENT", "run"],
  ]),
  ...rowsOn("entry", ["read"], [
    ["fs.is_exists", "fs.is_exists(X)"],
    ...each(
      "fs.is_symlink fs.is_link fs.is_block_device fs.is_char_device fs.is_fifo fs.is_socket",
      (it) => `${it}(X) == false`,
    ),
    ["script.exists", "script.exists(X)"],
    ["fs.readlink", "fs.readlink(X) == nil"],
    ["fs.stat", "fs.stat(X, { follow = false }).type == 'file'"],
  ]),
  ...rowsOn("directory", ["read"], [
    ["fs.is_dir", "fs.is_dir(X)"],
    ["fs.list", "#fs.list(X, { recursive = true }) == 1"],
    ["fs.glob", "#fs.glob(X .. '/*') == 1"],
    ["fs.copy", "must(fs.copy(X, HERE .. '/copy', { recursive = true }))", "write"],
    ["script.is_dir", "script.is_dir(X)"],
    ["script.glob", "#script.glob('*', { cwd = X }) == 1"],
    ["script.cd", "script.cd(X, function() return true end)"],
    ["fs.cd", "fs.cd(X, function() return true end)"],
  ]),

  ...rowsOn("file", ["write"], [
    ["fs.write", "must(fs.write(X, 'x'))"],
    ["fs.write", "must(fs.write(X, 'x', { mode = 'append' }))"],
    ["process.cmd", "process.cmd('cat'):stdin('x'):stdout_file(X):run().ok", "run"],
    ["process.cmd", "process.cmd('cat'):stdin(''):stderr_file(X, { append = true }):run().ok", "run"],
    ["fs.write", "must(fs.write(X, 'x', { atomic = true, permissions = 384 }))"],
    ["_G.io.open", "_G.io.open(X, 'a'):write('x'):close()"],
    ["_G.io.output", "_G.io.output(X):write('x'):close()"],
    ["fs.touch", "must(fs.touch(X))"],
    ["script.write", "script.write(X, 'x', { mode = 'u+x' })"],
    ["script.ensure_line", "script.ensure_line(X, 'x')", "read"],
    ["script.ensure_block", "script.ensure_block(X, 'n', 'x')", "read"],
    ["script.remove_lines", "script.remove_lines(X, 'return')", "read"],
    ["script.copy", "script.copy(HERE .. '/dir/kept', X, { mode = '600' })", "read"],
    ["fs.copy", "must(fs.copy(HERE .. '/dir/kept', X))", "read"],
    ["io.redirect", "io.redirect({ stdout = X }, io.write_stdout, 'x')"],
    ["io.redirect", "io.redirect({ stderr = { X, append = true } }, io.write_stderr, 'x')"],
    ["net.fetch.url", "must(net.fetch.url(URL, { into = X }))", "net"],
    ["script.download", "script.download(URL, X, { mode = 'u+x' })", "net"],
  ]),
  ...rowsOn("new", ["write"], [
    ["_G.io.open", "_G.io.open(X, 'w'):write('x'):close()"],
    ["fs.write", "must(fs.write(X, 'x'))"],
    ["fs.write", "must(fs.write(X, 'x', { atomic = true }))"],
    ["fs.touch", "must(fs.touch(X))"],
    ["script.lock", "script.lock(X):unlock() == nil"],
    ["script.write", "script.write(X, 'x', { parents = true })"],
    ["fs.lock", "fs.lock(X):unlock() == nil"],
    ["io.redirect", "io.redirect({ stdout = X }, io.write_stdout, 'x')"],
    ["net.fetch.url", "must(net.fetch.url(URL, { into = X }))", "net"],
    ["script.download", "script.download(URL, X)", "net"],
  ]),
  ...rowsOn("name", ["write"], [
    ["os.rename", "os.rename(HERE .. '/file.lua', X)", "write"],
    ["fs.mkdir", "must(fs.mkdir(X))"],
    ["fs.mkdir", "must(fs.mkdir(X .. '/a/b', { recursive = true }))"],
    ["fs.symlink", "must(fs.symlink('file.lua', X))"],
    ["script.mkdir", "script.mkdir(X .. '/a', { mode = '700' })"],
    ["script.symlink", "script.symlink('file.lua', X)"],
    ["script.move", "script.move(HERE .. '/file.lua', X)", "write"],
    ...each("fs.rename fs.move fs.link", (it) => `must(${it}(HERE .. '/file.lua', X))`, "write"),
    ["io.redirect", "io.redirect({ stdout = { X, clobber = false } }, io.write_stdout, 'x')"],
  ]),
  ...rowsOn("entry", ["write"], [
    ["os.remove", "os.remove(X)"],
    ["os.rename", "os.rename(X, HERE .. '/taken')"],
    ["fs.rm", "must(fs.rm(X))"],
    ["fs.rm", "must(fs.rm(X, { recursive = true, force = true }))"],
    ["script.remove", "script.remove(X)"],
    ["script.chmod", "script.chmod(X, '+x')"],
    // It writes only for a real change of owner, which only root can make.
    ["script.chown", "UID ~= 0 and must(fs.chown(X, UID, GID)) or script.chown(X, '1:1')"],
    ["fs.unlink", "must(fs.unlink(X))"],
    ["fs.chmod", "must(fs.chmod(X, 384))"],
    ["fs.chown", "must(fs.chown(X, UID, GID))"],
    ["fs.symlink", "must(fs.symlink('dir', X, { force = true }))"],
    ...each("fs.rename fs.move fs.link", (it) => `must(${it}(X, HERE .. '/taken'))`),
  ]),
  ...rowsOn("file", ["read", "write"], [
    ["_G.io.open", "_G.io.open(X, 'r+'):close()"],
    ["fs.is_writable", "fs.is_writable(X)"],
    ["script.edit", "script.edit(X, tostring, { format = 'yaml', mode = '600' })"],
    ["fs.write", "must(fs.write(X, 'x', { mode = 'prepend' }))"],
  ]),
  ...rowsOn("name", ["read", "write"], [
    ["ipc.unix.listen", "ipc.unix.listen(X):close()", "net"],
    ["net.fetch.git", "must(net.fetch.git(REPOSITORY, { into = X }))", "run"],
  ]),
  ...rowsOn("socket", ["read", "write"], [["ipc.unix.connect", "ipc.unix.connect(X):close()", "net"]]),

  ...rowsOn("program", ["run"], [
    ["process.cmd", "process.cmd(X, '--version'):output().ok"],
    ["process.cmd", "process.cmd(X, '--version'):spawn({ stdout = 'null' }):wait().ok"],
    ["process.cmd", "process.cmd(X, '--version'):disown().pid"],
    ["process.cmd", "process.cmd(X, '--version'):each_line(tostring).ok"],
    ["process.cmd", "process.cmd(X, '--version'):ok()"],
    ["script.run", "script.run(script.cmd(X, '--version'):quiet()).ok"],
    ["script.cmd", "script.cmd(X, '--version'):output().ok"],
    ["script.ok", "script.ok(X, '--version')"],
    ...each("script.text script.lines", (it) => `#${it}(X, '--version') > 0`),
    ["script.json", "script.json(script.cmd(X):stdin('[1]'))[1] == 1"],
    ["process.cmd", "(process.cmd('cat'):stdin('') | process.cmd(X, '--version')):output().ok", "run"],
    ["process.cmd", "in_callback(function() return process.cmd(X, '--version'):output().ok end)"],
    ["io.capture", "#io.capture(function() process.cmd(X, '--version'):run() end) > 0"],
  ]),
  ...rowsOn("variable", ["env"], [
    ["env.get", "env.get(X) == 'set'"],
    ["script.env", "script.env(X) == 'set'"],
    ["os.getenv", "os.getenv(X) == 'set'"],
    ["env.is_exists", "env.is_exists(X)"],
    ["env.var", "env.var(X).value == 'set'"],
    ["env.expand", "env.expand('$' .. X) == 'set'"],
    ["env.export", "env.export(X, 'set')"],
  ]),
  ...rowsOn("url", ["net"], [
    ...each(
      "net.http.get net.http.head net.http.post net.http.put net.http.patch net.http.delete net.http.options",
      (it) => `${it}(X).status == 200`,
    ),
    ["net.fetch.url", "must(net.fetch.url(X, { into = HERE .. '/download' }))", "write"],
    ["script.download", "script.download(X, HERE .. '/saved')", "write"],
    ["module.url", "must(module.url(X, { name = HERE, retries = 1 }))", "read", "write"],
  ]),

  ...rowsOn("nothing", [], [
    ["script.tempdir", "script.tempdir():find(ROOT .. '/in/temp/', 1, true)", "write"],
    ["fs.tempdir", "fs.tempdir():find(ROOT .. '/in/temp/', 1, true)", "write"],
    ["net.fetch.url", "must(net.fetch.url(URL))", "net", "write"],
    ["script.shell", "script.shell('echo $1', 1):text() == '1'", "run"],
    ["os.execute", "os.execute('true')", "run"],
    ["_G.io.popen", "_G.io.popen('echo 1'):read('a') == '1\\n'", "run"],
    ["os.tmpname", "os.tmpname():find(ROOT .. '/in/temp/', 1, true)", "write"],
    ["_G.io.tmpfile", "_G.io.tmpfile():write('x'):close()", "read", "write"],
    ["process.sh", "process.sh('echo 1'):output().ok", "run"],
    ["module.dir", "module.dir() == ROOT .. '/in/data/ward/externals'"],
    [
      "module.git",
      "must(module.git(REPOSITORY)) and require('repository') == 'cloned'",
      "read",
      "write",
      "run",
    ],
    ["env.init_shell", "env.scope(env.init_shell) == nil", "env"],
    ...each("env.hostname host.platform.hostname host.platform.release", (it) => `#${it}() > 0`, "sys"),
    ["host.platform.info", "#host.platform.info().hostname > 0", "sys"],
    ["host.resources.get", "host.resources.get().memory.total > 0", "sys"],
  ]),
];

/** These reach outside but have no one answer to a refusal, so tests of their own cover them. */
export const TESTED_APART = [
  "env.list",
  "env.which",
  "env.is_in_path",
  "script.which",
  "script.need",
  "term.password",
  "host.platform.version",
];

/** Functions that touch nothing but Lua's values, the clock and the standard streams. By module. */
export const HARMLESS: Record<string, string> = {
  "_G.io": "close flush read type write",
  "async": "await channel map select spawn",
  "convert": "array format_of",
  "convert.base64": "decode encode",
  "convert.ini": "decode decode_async encode encode_async patch",
  "convert.json": "decode decode_async encode encode_async patch",
  "convert.toml": "decode decode_async encode encode_async patch",
  "convert.yaml": "decode decode_all decode_async encode encode_all encode_async patch patch_all",
  "convert.configparser": "decode encode patch",
  "convert.env": "decode encode patch",
  "convert.gitconfig": "decode encode patch",
  "convert.properties": "decode encode patch",
  "convert.ssh": "decode encode patch",
  "convert.systemd": "decode encode patch",
  "crypto": "md5 sha1 sha256",
  "env": "clear import params push_context scope set set_params unset with",
  "fs": "basename dirname join",
  "fs.path": "cwd join new",
  "helpers.number":
    "abs avg ceil clamp floor is_finite is_float is_infinity is_integer is_nan is_number max min random round " +
    "sign sum",
  "helpers.retry": "run",
  "helpers.string":
    "contains ends_with join ltrim match match_all match_replace match_replace_all replace replace_all rtrim " +
    "split starts_with to_camel to_kebab to_lower to_pascal to_slug to_snake to_title to_upper trim",
  "helpers.table":
    "append concat contains count deep_merge each filter find findall flatten is_empty join keys map merge pop " +
    "prepend push reduce reverse shift shuffle sort uniq uniq_by values",
  "host.platform":
    "arch endianness env_sep exe_suffix is_bsd is_linux is_macos is_unix is_windows newline os path_sep " +
    "platform shell",
  "io": "flush_stderr flush_stdout read_all read_line read_lines write_stderr write_stdout",
  "lifecycle": "_run_shutdown _tick code off on on_shutdown request requested",
  "log":
    "_check_options debug error fatal info ldebug lerror lfatal linfo ltrace lwarn set_level time trace warn",
  "os": "clock date difftime exit setlocale time",
  "process": "exit is_stop pop_middleware push_middleware shell_defaults",
  "script": "args ask confirm defer die quote retry sleep wait_until",
  "term": "choose clear confirm eprint eprintln isatty print println progress prompt",
  "time":
    "after duration from_timestamp instant_now interval local_now now now_table parse parse_rfc2822 parse_rfc3339 sleep " +
    "sleep_blocking timeout utc zone",
};
