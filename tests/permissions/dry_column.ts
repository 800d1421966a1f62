/** The permission table's column for `--dry-run`: what becomes of each function that reaches outside. */

/**
 * `works`: its rows hold, on the overlay. `is listed`: they hold, and a step is skipped. `stops`: it needs an answer,
 * or has no dry form. `by method`: a command is listed or stops, according to how it is started.
 */
export type DryForm = "works" | "is listed" | "stops" | "by method";

const BY_MODULE: Record<DryForm, Record<string, string>> = {
  "works": {
    "": "dofile loadfile require",
    "_G.io": "input lines open output tmpfile",
    "crypto": "md5_file sha1_file sha256_file",
    "env": "expand export get hostname init_shell is_exists is_in_path list var which",
    "fs":
      "cd chmod chown copy glob is_block_device is_char_device is_dir is_executable is_exists is_fifo is_file is_link " +
      "is_readable is_socket is_symlink is_writable link list lock mkdir move read readlink realpath rename rm stat " +
      "symlink tempdir touch unlink write",
    "host.platform": "hostname info release version",
    "host.resources": "get",
    "io": "redirect",
    "module": "dir url",
    "net.fetch": "url",
    "net.http": "get head",
    "os": "getenv remove rename tmpname",
    "package": "searchpath",
    "script":
      "cd chmod chown copy download edit ensure_block ensure_line env exists glob is_dir is_file load lock mkdir move need read " +
      "read_lines remove remove_lines symlink tempdir which write",
    "template.minijinja": "render render_async render_file render_file_async",
    "term": "password",
  },
  "is listed": { os: "execute", script: "run" },
  "stops": {
    "_G.io": "popen",
    "io": "capture",
    "ipc.unix": "connect listen",
    "module": "git",
    "net.fetch": "git",
    "net.http": "delete options patch post put",
    "script": "json lines ok text",
  },
  "by method": { process: "cmd sh", script: "cmd shell" },
};

export const DRY_FORMS: Map<string, DryForm> = new Map(
  Object.entries(BY_MODULE).flatMap(([form, modules]) =>
    Object.entries(modules).flatMap(([module, names]) =>
      names.split(" ").map((name) => [module ? `${module}.${name}` : name, form as DryForm] as const)
    )
  ),
);
