/** esbuild cannot bundle `import defer`, but what it makes of `require` is as lazy and as synchronous. */

const DEFERRED_IMPORT = /^import defer \* as (\w+) from ("[^"]+");/gm;
const HELPER = JSON.stringify(`${import.meta.dirname}/shipped/lazy_namespace.ts`);

export function lowerDeferredImports(source: string): string {
  const lowered = source.replace(DEFERRED_IMPORT, "const $1 = $$lazyNamespace(() => require($2));");
  return lowered === source ? source : `import { lazyNamespace as $lazyNamespace } from ${HELPER};${lowered}`;
}
