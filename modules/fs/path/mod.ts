/** `ward.fs.path` */
import {
  type Argument,
  defineHandle,
  type ModuleDefinition,
  multiple,
  PathLike,
} from "../../../runtime/binding/mod.ts";
import {
  basename,
  dirname,
  extname,
  isAbsolute,
  join,
  normalize,
  parts,
  stem,
  workingDirectory,
} from "../../../runtime/files/mod.ts";

class Path extends PathLike {
  constructor(readonly text: string) {
    super();
  }

  equals(other: Path): boolean {
    return JSON.stringify(parts(this.text)) === JSON.stringify(parts(other.text));
  }
}

function textOf(path: Argument): string {
  const isPath = path.type === "string" || path.asHandle(Path);
  return isPath ? path.path() : path.expected("path string or fs.path object");
}

defineHandle(Path, {
  name: "Path",
  display: ({ text }) => text,
  methods: {
    join: ({ text }, segment) => new Path(join(text, textOf(segment))),
    is_abs: ({ text }) => isAbsolute(text),
    normalize: ({ text }) => new Path(normalize(text)),
    parts: ({ text }) => parts(text),
    dirname: ({ text }) => dirname(text),
    basename: ({ text }) => basename(text),
    split: ({ text }) => multiple(dirname(text), basename(text)),
    extname: ({ text }) => extname(text),
    stem: ({ text }) => stem(text),
    as_string: ({ text }) => text,
  },
  operators: {
    __eq(a, b) {
      const [left, right] = [a.asHandle(Path), b.asHandle(Path)];
      return left !== undefined && right !== undefined && left.equals(right);
    },
  },
});

export const definition: ModuleDefinition = {
  functions: {
    new: (path) => new Path(textOf(path)),
    cwd: () => new Path(workingDirectory()),
    join: (base, part) => new Path(join(textOf(base), textOf(part))),
  },
};
