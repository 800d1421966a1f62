/** `ward.fs.path` */
import {
  type Argument,
  defineHandle,
  type ModuleDefinition,
  multiple,
  PathLike,
} from "../../../runtime/binding/mod.ts";
import * as files from "../../../runtime/files/mod.ts";

class Path extends PathLike {
  constructor(readonly text: string) {
    super();
  }

  equals(other: Path): boolean {
    return JSON.stringify(files.parts(this.text)) === JSON.stringify(files.parts(other.text));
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
    join: ({ text }, segment) => new Path(files.join(text, textOf(segment))),
    is_abs: ({ text }) => files.isAbsolute(text),
    normalize: ({ text }) => new Path(files.normalize(text)),
    parts: ({ text }) => files.parts(text),
    dirname: ({ text }) => files.dirname(text),
    basename: ({ text }) => files.basename(text),
    split: ({ text }) => multiple(files.dirname(text), files.basename(text)),
    extname: ({ text }) => files.extname(text),
    stem: ({ text }) => files.stem(text),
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
    cwd: () => new Path(files.workingDirectory()),
    join: (base, part) => new Path(files.join(textOf(base), textOf(part))),
  },
};
