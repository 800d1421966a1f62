/** Starts MiniJinja's WebAssembly build. */
import * as glue from "minijinja-js/dist/bundler/minijinja_js_bg.js";
import wasm from "minijinja-js/dist/bundler/minijinja_js_bg.wasm" with { type: "bytes" };

/** The part of the package's `Environment` that Ward uses. */
export interface Environment {
  debug: boolean;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  keepTrailingNewline: boolean;
  undefinedBehavior: string;
  addTemplate(name: string, source: string): void;
  addFilter(name: string, filter: (...values: unknown[]) => unknown): void;
  renderTemplate(name: string, context: unknown): string;
  free(): void;
}

let compiled: WebAssembly.Module | undefined;
let memory: WebAssembly.Memory | undefined;
let isSound = false;

/** In its context a `bigint` is an integer and every `number` is a float. */
export function withEnvironment<T>(use: (environment: Environment) => T): T {
  if (!isSound) instantiate();
  // A trap, or a cut by the time limit, leaves the instance half way through a call.
  isSound = false;
  const environment = new glue.Environment() as unknown as Environment;
  try {
    const result = use(environment);
    isSound = true;
    return result;
  } catch (error) {
    isSound = !(error instanceof WebAssembly.RuntimeError || error instanceof RangeError);
    throw error;
  } finally {
    if (isSound) environment.free();
    else (environment as unknown as { __destroy_into_raw(): void }).__destroy_into_raw();
  }
}

function instantiate(): void {
  const imports: Record<string, WebAssembly.ImportValue> = { ...glue as object };
  for (const name of Object.keys(imports)) {
    // The binding would turn 2.0 into the integer 2.
    if (name.startsWith("__wbg_isSafeInteger_")) imports[name] = () => false;
    // It would print a panic's JavaScript stack.
    if (name.startsWith("__wbg_error_")) imports[name] = () => {};
  }
  compiled ??= new WebAssembly.Module(wasm);
  // The binding keeps its views of the previous memory until that is detached, which growing does.
  memory?.grow(0);
  const { exports } = new WebAssembly.Instance(compiled, { "./minijinja_js_bg.js": imports });
  memory = exports.memory as WebAssembly.Memory;
  glue.__wbg_set_wasm(exports);
}
