/** Ties a Lua file to the userdata that a script holds. */
import { type Argument, LuaUserdata, PlainError } from "../../../runtime/binding/mod.ts";
import { newFile, StandardFile } from "../../../runtime/stdlib/mod.ts";
import type { Arguments } from "../arguments.ts";
import type { LuaFile } from "./file.ts";
import { StandardStream } from "./standard_stream.ts";

const dropped = new FinalizationRegistry<LuaFile>((file) => file.abandon());
let lastAddress = 0;

/** Only Lua values hold it, so its end tells that the script has dropped the file. */
export class FileHandle {
  /** For `tostring`. */
  readonly address: string = `0x${(lastAddress += 0x10).toString(16).padStart(8, "0")}`;

  constructor(readonly file: LuaFile) {}
}

const STANDARD = {
  stdin: new FileHandle(new StandardStream("stdin")),
  stdout: new FileHandle(new StandardStream("stdout")),
  stderr: new FileHandle(new StandardStream("stderr")),
};

export function userdataFor(file: LuaFile): LuaUserdata {
  const handle = new FileHandle(file);
  dropped.register(handle, file);
  return newFile(handle);
}

/** `object` is what is behind a userdata. */
export function handleOf(object: object | undefined): FileHandle | undefined {
  return object instanceof FileHandle
    ? object
    : object instanceof StandardFile
    ? STANDARD[object.name]
    : undefined;
}

export function handleIn(argument: Argument | undefined): FileHandle | undefined {
  return argument?.value instanceof LuaUserdata ? handleOf(argument.value.object) : undefined;
}

export function handleAt(args: Arguments, position: number): FileHandle {
  return handleIn(args.at(position)) ?? args.expected(position, "FILE*");
}

export function openHandleAt(args: Arguments, position: number): FileHandle {
  const handle = handleAt(args, position);
  if (handle.file.isClosed) throw new PlainError("attempt to use a closed file");
  return handle;
}
