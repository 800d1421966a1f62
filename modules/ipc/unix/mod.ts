import { errorCode, isRefusal } from "../../../runtime/base/mod.ts";
import { type Argument, type ModuleDefinition, ScriptError, warnOnce } from "../../../runtime/binding/mod.ts";
import { describeError } from "../../../runtime/deno/mod.ts";
import { readMode, resolvePath } from "../../../runtime/files/mod.ts";
import { settle } from "../../../runtime/tasks/mod.ts";
import { UnixListener } from "./listener.ts";
import { clearStale } from "./socket_path.ts";
import { UnixStream } from "./stream.ts";

const MAX_MODE = 0o7777;
const MAX_ID = 2 ** 32 - 2;
const BIND_PROBLEMS: Record<string, string> = { EADDRINUSE: "address in use", EINVAL: "invalid socket path" };

export const definition: ModuleDefinition = {
  functions: {
    *connect(target, options) {
      const path = resolvePath(target.path());
      if (!options.isNil) options.fail("options are not supported");
      const connection = yield* settle("a connection", async (cancelled) => {
        const opened = await Deno.connect({ transport: "unix", path }).catch((error) => {
          throw failure("connect failed", path, error);
        });
        if (cancelled.aborted) opened.close();
        return opened;
      });
      return new UnixStream(connection);
    },

    *listen(target, options) {
      const path = resolvePath(target.path());
      if (path === "") target.fail("invalid socket path: it is empty");
      bounded(options, "backlog", 1, 2 ** 31 - 1);
      const mode = socketMode(options);
      const [owner, group] = ["owner", "group"].map((name) => bounded(options, name, 0, MAX_ID) ?? null);
      const isOn = (name: string) => options.field(name).value !== false;

      const parent = path.replace(/[^/]*$/, "");
      if (options.field("mkdir").isTruthy && parent) {
        attempt("create dir failed", parent, () => Deno.mkdirSync(parent, { recursive: true }));
      }
      yield* clearStale(path, isOn("unlink"));
      const listener = bind(path, mode);
      try {
        if (owner !== null || group !== null) {
          attempt("chown failed", path, () => Deno.chownSync(path, owner, group));
        }
        if (mode !== undefined) attempt("chmod failed", path, () => Deno.chmodSync(path, mode));
      } catch (error) {
        listener.close();
        throw error;
      }
      return new UnixListener(listener, path, isOn("unlink_on_close"));
    },
  },
};

/** With a mode, the socket starts out private, so that nobody connects before the mode is set. */
function bind(path: string, mode: number | undefined): Deno.UnixListener {
  const mayMask = mode !== undefined && Deno.permissions.querySync({ name: "sys" }).state === "granted";
  const umask = mayMask ? Deno.umask(0o177) : undefined;
  try {
    return Deno.listen({ transport: "unix", path });
  } catch (error) {
    throw failure(BIND_PROBLEMS[errorCode(error) ?? ""] ?? "bind failed", path, error);
  } finally {
    if (umask !== undefined) Deno.umask(umask);
  }
}

function socketMode(options: Argument): number | undefined {
  const option = options.field("mode");
  if (option.type !== "string" && bounded(options, "mode", 0, MAX_MODE) === undefined) return undefined;
  return readMode(option, warnOnce).bitsFor(undefined, false);
}

function bounded(options: Argument, name: string, least: number, most: number): number | undefined {
  const option = options.field(name);
  if (option.isNil) return undefined;
  const value = option.type === "number" ? option.number() : NaN;
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ScriptError(`${name} must be an integer from ${least} to ${most}, got ${option.describe()}`);
}

function attempt(problem: string, path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw failure(problem, path, error);
  }
}

function failure(problem: string, path: string, error: unknown): unknown {
  return isRefusal(error) ? error : new ScriptError(`${problem}: ${describeError(error)}: ${path}`);
}
