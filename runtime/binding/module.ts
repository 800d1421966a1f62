/** How a `ward.*` module declares itself. */
import type { HostFunction } from "../engine/host_calls.ts";
import type { Steps } from "../engine/steps.ts";
import type { Output } from "../engine/values.ts";
import type { Signature } from "./signature.ts";

export interface ModuleDefinition {
  /** Errors in them are prefixed with the module's last name and their own, as in `fs.read`. */
  functions?: Record<string, HostFunction>;
  /** Constants. Called once, when the module loads. */
  values?: () => Record<string, Output>;
  /** Lua source whose chunk gets the `internal` functions as `...` and returns a table of more members. */
  lua?: { path: string; source: string; internal?: Record<string, HostFunction> };
  /** Reading a field that it lacks raises. */
  isClosed?: boolean;
  /** What that error says to write instead, where the nearest name would not help. */
  adviceFor?(field: string): string | undefined;
  /** Called each time that a script requires it by its own name. */
  onRequire?(): void;
}

/** Everything that `require` finds inside Ward. */
export interface Library {
  /** By full name. `ward.a.b` is also the field `b` of `ward.a`, which must be listed before it. */
  modules: Record<string, () => ModuleDefinition>;
  /** The source of an embedded Lua module, which a file on `package.path` overrides. */
  embedded(name: string): Steps<{ path: string; source: string } | undefined>;
  embeddedNames(): Steps<string[]>;
  /** What the definitions say of a function, such as `fs.write`, or of a method, such as `:spawn`. */
  signature(name: string): Signature | undefined;
}
