/** esbuild cannot bundle `import defer`, but what it bundles for `require` is as lazy and as synchronous. */
import { fileURLToPath } from "node:url";

const DEFERRED_IMPORT = /^import defer \* as (\w+) from ("(?!node:)[^"]+");/gm;
const HELPER = JSON.stringify(fileURLToPath(new URL("./lazy_namespace.ts", import.meta.url)));

export function lowerDeferredImports(source: string): string {
  const lowered = source.replace(DEFERRED_IMPORT, "const $1 = $$lazyNamespace(() => require($2));");
  return lowered === source ? source : `import { lazyNamespace as $lazyNamespace } from ${HELPER};${lowered}`;
}
