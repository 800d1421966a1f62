/** What to write in place of the names that bash, zx or a guess suggests. */

const lenient = (call: string) => `use require("ward.fs").${call}`;

const BY_NAMES: Record<string, string> = {
  "cp": "use sh.copy",
  "mv rename": "use sh.move",
  "rm rmdir unlink delete": "use sh.remove",
  "ln link": "use sh.symlink",
  "ls list find": 'use sh.glob("*", { cwd = dir })',
  "cat": "use sh.read",
  "append": "use sh.write(path, text, { append = true })",
  "sed replace": "use sh.ensure_line(path, line, { replace = pattern }), or sh.edit for a config file",
  "mktemp tempfile tmpdir": "use sh.tempdir",
  "pushd popd chdir": "use sh.cd(dir, fn)",
  "pwd cwd": lenient('realpath(".")'),
  "mtime size": lenient("stat"),
  "curl wget fetch": "use sh.download",
  "exec": "use sh.run to run a program, or sh.cmd(...):exec() to become it",
  "spawn": "use sh.cmd(...):spawn()",
  "pipe": "use (sh.cmd(...) | sh.cmd(...)):run()",
  "capture output": "use sh.text",
  "sh bash": "use sh.shell(text):run()",
  "exit": "use os.exit(code), or sh.die(message)",
  "export setenv set_env": 'use require("ward.env").set',
  "unset": 'use require("ward.env").unset',
  "source": "use sh.load to read a file of variables",
  "trap": 'use sh.defer, or require("ward.lifecycle").on for a signal',
  "echo printf": "use print",
  "log warn": 'use print, or require("ward.log")',
  "prompt question": "use sh.ask or sh.confirm",
  "home": "HOME is not set, and the account database gives no home (a sandbox needs --allow-sys to ask it)",
};

const IN_FS = [
  "basename",
  "dirname",
  "is_executable",
  "is_link",
  "is_symlink",
  "join",
  "readlink",
  "realpath",
  "stat",
  "touch",
];

export function adviceFor(field: string): string | undefined {
  if (IN_FS.includes(field)) return lenient(field);
  return Object.entries(BY_NAMES).find(([names]) => names.split(" ").includes(field))?.[1];
}
