/** `unsplit-command` and `shell-syntax`: text that was written for a shell, where none reads it. */
import { resolve } from "../outline.ts";
import { type Piece, piecesOf } from "../pieces.ts";
import { type Call, type Expression, isCall, receiverOf } from "../syntax.ts";
import { checkShellText } from "./injection.ts";
import type { Context } from "./rule.ts";

/** A word, as far as the script spells it out. */
interface Word {
  node: Expression;
  pieces: Piece[];
  start: string;
  isWhole: boolean;
}

const OPERATORS: [RegExp, string][] = [
  [/^\|&?$/, "join two commands with :pipe(...)"],
  [/^(2>&1)$/, "use :stderr_to_stdout()"],
  [/^2>>?(\/dev\/null)?$/, "use :stderr_file(path)"],
  [/^[1&]?>>$/, "use :stdout_file(path, { append = true })"],
  [/^[1&]?>(\/dev\/null)?$/, "use :stdout_file(path)"],
  [/^<$/, "use :stdin_file(path)"],
  [/^(&&|\|\||;)$/, "run the commands one after the other"],
  [/^&$/, "use :spawn()"],
];

const words = (text: string) => new Set(text.split(" "));
/** Besides the shells, these hand their words to one, or have operators of their own. */
const INTERPRETERS = words(
  "[ adb envsubst eval expr find fish mosh nix-shell parallel printf screen ssh su test tmux tr watch",
);
const SHELLS = words("ash bash dash ksh sh zsh");
/** For these, a sign that comes first or after an option is a pattern or a separator. */
const TEXT_TOOLS = words(
  "awk column cut egrep fgrep gawk git grep join jq paste rg sed sort sqlite3 xargs psql",
);
/** These take names of files, and expand no wildcards. */
const FILE_TOOLS = words(
  "cat chgrp chmod chown cp du gzip head ln ls mv rm rmdir sha256sum stat tail touch wc",
);

/** How far a chain of methods is followed back to its program, and arrays of words inwards. */
const MAX_LINKS = 20;
const MAX_WORDS = 500;

export function checkCommand(call: Call, context: Context): void {
  const own = wordsOf(call, context);
  if (own.length === 0) return;
  const earlier = earlierWords(call, context);
  if (!earlier) return;
  const all = [...earlier, ...own];
  if (earlier.length === 0 && checkProgram(all[0], context)) return;
  if (!all[0].isWhole && !all[0].start) return;
  let tool = "";
  for (let index = 0; index < all.length; index++) {
    const word = all[index];
    if (index >= earlier.length) checkWord(word, all[index - 1], tool, index === all.length - 1, context);
    const name = word.isWhole ? baseName(word) : "";
    if (SHELLS.has(name)) {
      const [flag, code] = all.slice(index + 1, index + 3);
      if (/^-[a-z]*c$/.test(flag?.start ?? "") && own.includes(code)) checkShellText(code.node, context);
      return;
    }
    if (INTERPRETERS.has(name)) return;
    // `sudo` and its kind come before the program.
    if (!tool && (TEXT_TOOLS.has(name) || FILE_TOOLS.has(name))) tool = name;
  }
}

export function checkPath(node: Expression, isGlob: boolean, context: Context): void {
  const word = wordOf(node, context);
  if (checkExpansion(word, context) || isGlob) return;
  if (hasWildcard(word)) reportWildcard(word, context);
}

/** Whether it was reported. */
function checkProgram({ node, start, isWhole }: Word, { report, excerpt }: Context): boolean {
  if (!/\s/.test(start)) return false;
  const [first, ...others] = start.trimStart().split(/\s+/);
  // A path may have a space in it, but hardly before an option or another path.
  const isLine = first.includes("/") ? others.some((word) => /^[-/|>]/.test(word)) : others.length > 0;
  if (!isLine) return false;
  const example = isWhole && !/['"|<>&;$]/.test(start)
    ? `: ${start.trim().split(/\s+/).slice(0, 12).map((word) => JSON.stringify(word)).join(", ")}`
    : "";
  report(
    node,
    "unsplit-command",
    `${excerpt(node)} is taken for one program's name; pass each word apart${example}`,
  );
  return true;
}

function checkWord(
  word: Word,
  previous: Word | undefined,
  tool: string,
  isLast: boolean,
  context: Context,
): void {
  const followsOption = previous?.start.startsWith("-");
  if (
    TEXT_TOOLS.has(tool) && (followsOption || baseName(previous!) === tool) && !word.start.startsWith("~/")
  ) return;
  if (checkExpansion(word, context)) return;
  if (FILE_TOOLS.has(tool) && !word.start.startsWith("-") && hasWildcard(word)) {
    if (!/^(--(exclude|ignore|hide)|-I)$/.test(previous!.start)) reportWildcard(word, context);
    return;
  }
  const advice = word.isWhole && /[|&<>;]/.test(word.start) &&
    OPERATORS.find(([pattern]) => pattern.test(word.start))?.[1];
  if (!advice) return;
  const lacksOperand = isLast && !/(&1|null|^&)$/.test(word.start);
  const isSeparator = /^--.*(delim|sep)/.test(previous?.start ?? "");
  if (lacksOperand || isSeparator) return;
  context.report(
    word.node,
    "shell-syntax",
    `no shell reads '${word.start}', so the program gets it as a word; ${advice}`,
  );
}

/** Whether it was reported. */
function checkExpansion({ node, start, isWhole }: Word, { report }: Context): boolean {
  if (start[0] !== "~" && start[0] !== "$") return false;
  const text = isWhole ? `${start}/` : start;
  const variable = /^\$(?:([A-Z_][A-Z\d_]+)|\{(\w+)\})\//.exec(text)?.slice(1).join("");
  if (text.startsWith("~/")) {
    report(node, "shell-syntax", `no shell expands '~' here; use ward.script's home, or os.getenv("HOME")`);
  } else if (variable) {
    report(node, "shell-syntax", `no shell expands '$${variable}' here; use os.getenv("${variable}")`);
  } else return false;
  return true;
}

function hasWildcard({ pieces }: Word): boolean {
  return pieces.some((piece) => typeof piece === "string" && piece.includes("*"));
}

function reportWildcard({ node }: Word, { report }: Context): void {
  report(
    node,
    "shell-syntax",
    "no shell expands '*' here; get the paths from fs.glob(...) or ward.script's glob",
  );
}

function baseName({ start }: Word): string {
  return start.slice(start.lastIndexOf("/") + 1);
}

function wordOf(node: Expression, { inference }: Context): Word {
  const pieces = piecesOf(node, inference);
  const first = pieces[0];
  const isText = typeof first === "string";
  return { node, pieces, start: isText ? first : "", isWhole: isText && pieces.length === 1 };
}

function roleAt(call: Call, index: number, { catalog, inference }: Context): string | undefined {
  const { callable } = inference.valueOf(call.base);
  return callable && catalog.parameter(callable, index).role;
}

/** The words that this call adds to a command, with arrays flattened. */
function wordsOf(call: Call, context: Context): Word[] {
  const found: Word[] = [];
  const add = (node: Expression, depth: number) => {
    const resolved = resolve(node);
    if (found.length >= MAX_WORDS) return;
    if (resolved.type !== "TableConstructorExpression" || depth > 2) found.push(wordOf(node, context));
    else for (const field of resolved.fields) if (field.type === "TableValue") add(field.value, depth + 1);
  };
  context.inference.plainArguments(call).forEach((node, index) => {
    const role = roleAt(call, index, context);
    if (role === "program" || role === "words") add(node, 0);
  });
  return found;
}

/** The words that the command has before this call; undefined if its program is out of sight. */
function earlierWords(call: Call, context: Context): Word[] | undefined {
  let found: Word[] = [];
  for (let links = 0; roleAt(call, 0, context) !== "program"; links++) {
    const receiver = receiverOf(call);
    const before = receiver && resolve(receiver);
    if (!before || !isCall(before) || links > MAX_LINKS) return undefined;
    found = [...wordsOf(call = before, context), ...found];
  }
  return found;
}
