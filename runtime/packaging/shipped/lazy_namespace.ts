/** What `import defer * as x` becomes in the bundle: an object that inherits the exports once one is read. */
export function lazyNamespace(load: () => object): object {
  const untilFirstUse = new Proxy({}, {
    get(_, key, namespace) {
      return Object.setPrototypeOf(namespace, load())[key];
    },
  });
  return Object.create(untilFirstUse);
}
