/** Opens a path as the kind of Lua file that suits it. */
import type { Steps } from "../../../runtime/binding/mod.ts";
import { ifPossible, resolvePath } from "../../../runtime/files/mod.ts";
import { shellWords, trace } from "../../../runtime/stdio/mod.ts";
import { makeTempFile } from "../temp_file.ts";
import { DiskFile } from "./disk_file.ts";
import type { LuaFile } from "./file.ts";
import { StandardStream } from "./standard_stream.ts";
import defer * as os from "../../../runtime/os/mod.ts";
import defer * as targets from "../../io/api.ts";
import defer * as channel from "./channel.ts";

export const MODE = /^[rwa]\+?b*$/;
const NEVER_WAITING = /^\/dev\/(null|zero|full|u?random)$/;

/** Opened anew, these would miss the task's redirection, and empty a file that the stream leads to. */
const STANDARD_PATHS = new Map(
  (["stdin", "stdout", "stderr"] as const).flatMap((name, fd) =>
    [`/dev/${name}`, `/dev/fd/${fd}`].map((path) => [path, name] as const)
  ),
);

export function* openPath(name: string, mode: string): Steps<LuaFile> {
  const [kind, isUpdate] = [mode[0], mode[1] === "+"];
  const options = {
    read: kind === "r" || isUpdate,
    write: kind !== "r" || isUpdate,
    create: kind !== "r",
    truncate: kind === "w",
    append: kind === "a",
  };
  const standard = STANDARD_PATHS.get(name);
  if (standard) return new StandardStream(standard, true);
  if (options.write) trace(() => shellWords(["io.open", name, mode]));
  const path = resolvePath(name);
  const info = ifPossible(() => Deno.statSync(path));
  const mayWait = info?.isFifo || (info?.isCharDevice && !NEVER_WAITING.test(path));
  if (!mayWait) return new DiskFile(name, path, options);
  const descriptor = isUpdate
    ? os.openDescriptor(path, options)
    : yield* targets.openStreamFile(name, options.read ? "read" : "append");
  return new channel.Channel(name, descriptor, options);
}

export function openTemporary(): LuaFile {
  trace(() => "io.tmpfile");
  const path = makeTempFile();
  try {
    return new DiskFile("a temporary file", path, { read: true, write: true });
  } finally {
    Deno.removeSync(path);
  }
}
