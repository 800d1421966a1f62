/** Makes Linux look like the platform that Ward was started for, as far as `Deno.build` and the C library tell. */

const LACKING = {
  // A macOS that is new enough to have `pipe2`.
  macos: /^(epoll_|memfd_create|dup3|prlimit|getdents|tee$|renameat2|statx|copy_file_range|prctl)/,
  // What glibc has gained since 2.27, which Deno needs.
  glibc227:
    /^(getdents64|mknod|statx|renameat2|fcntl64|gettid|close_range|closefrom|pidfd_|[lf]?stat(at)?(64)?$|.*chdir_np)/,
};

export function pretend(platform: keyof typeof LACKING): void {
  const { dlopen } = Deno;
  Deno.dlopen = ((_library: string, declarations: Deno.ForeignLibraryInterface) => {
    const renamed = Object.entries(declarations).map(([key, declaration]) => {
      const name = (declaration.name ?? key).replace(/^__error$/, "__errno_location");
      return [key, { ...declaration, name: LACKING[platform].test(name) ? `no_${name}` : name }];
    });
    return dlopen("libc.so.6", Object.fromEntries(renamed));
  }) as typeof dlopen;
  if (platform === "macos") Object.defineProperty(Deno, "build", { value: { ...Deno.build, os: "darwin" } });
}
