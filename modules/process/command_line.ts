/** Commands as people read them. */
import { shellWords } from "../../runtime/stdio/mod.ts";
import type { OutputFile, Stage } from "./command.ts";

/** The stages as a line for `sh`, without variables or stdin data. */
export function describeStages(stages: readonly Stage[]): string {
  return stages.map(({ argv, cwd, input, stdout, stderr }, index) => {
    const command = shellWords(argv) + (stderr === "stdout" && !stdout ? " 2>&1" : "");
    const parts = [cwd === undefined ? command : `(${shellWords(["cd", "--", cwd])} && ${command})`];
    if (index === 0 && typeof input === "object" && "file" in input) {
      parts.push("<", shellWords([input.file]));
    }
    if (stdout) parts.push(redirection(stdout));
    if (typeof stderr === "object") parts.push(`2${redirection(stderr)}`);
    else if (stderr && stdout) parts.push("2>&1");
    return parts.join(" ");
  }).join(" | ");
}

function redirection({ file, append }: OutputFile): string {
  return `${append ? ">>" : ">"} ${shellWords([file])}`;
}
