/** Finds the name that someone meant, from a slip of the finger or from what other languages call the thing. */

/** Names for one thing, in lower case and without separators. The earlier ones are suggested first. */
const SYNONYMS = [
  "rm remove delete del unlink rmtree rmrf unset",
  "move mv rename",
  "copy cp copytree",
  "mkdir mkdirs mkdirp makedir makedirs createdir ensuredir",
  "list ls readdir scandir",
  "read cat slurp",
  "write save",
  "cd chdir",
  "isdir isdirectory isfolder",
  "cwd pwd dir directory workdir currentdir",
  "tempdir tmpdir mktemp mkdtemp",
  "realpath abspath resolve canonicalize",
  "decode parse load loads deserialize unmarshal",
  "encode stringify dump dumps serialize marshal",
  "run exec execute system call",
  "cmd command",
  "sh shell bash",
  "exit quit",
  "sleep delay",
  "wait await",
  "trim strip",
  "contains includes has",
  "push append insert",
  "uniq unique",
  "warn warning",
  "prompt ask input",
  "yaml yml",
].map((group) => group.split(" "));

/** Words that names carry or leave out freely, as in `is_exists` and `read_file`. */
const LEADING_FILLER = /^(is|to|get|file|path)(?=...)/;
const TRAILING_FILLER = /(?<=..)(file|dir|directory|path|text|tostring|string|str|all|sync|env|var|sum)$/;

/** `; did you mean 'x'?` for the nearest candidate, or nothing if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const name = nearest(word, candidates);
  return name === undefined ? "" : `; did you mean '${name}'?`;
}

/** The candidate that `word` most likely stands for. Of equally near ones, the first. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  if (word.includes(".")) return nearestModule(word, names);
  const typed = squash(word);
  const bare = [typed, typed.replace(LEADING_FILLER, "")].flatMap(shortenings);
  const spelled = (forms: string[], formOf: (name: string) => string) =>
    forms.values().map((form) => names.find((name) => formOf(name) === form)).find(Boolean);
  // Meaning comes before spelling: `remove` is two letters from `move`.
  return spelled(withSynonyms(typed), squash) ??
    mistyped(word, names, 1) ??
    spelled(bare.flatMap(withSynonyms), stem) ??
    names.find((name) => typed.length > 4 && editDistance(typed, stem(name)) === 1) ??
    mistyped(word, names) ??
    names.find((name) => typed.length > 1 && (hasWords(name, typed) || hasWords(name, word)));
}

/** As `is_block_device` has `is_block`. */
function hasWords(name: string, words: string): boolean {
  return `_${name.toLowerCase().replaceAll("/", "_")}_`.includes(`_${words}_`);
}

/** A name under a known root, such as `ward.json`, may have the right end and the wrong way there. */
function nearestModule(word: string, names: string[]): string | undefined {
  const rootOf = (name: string) => name.split(".", 1)[0];
  const endOf = (name: string) => name.slice(name.lastIndexOf(".") + 1);
  const kin = names.filter((name) => rootOf(name) === rootOf(word));
  if (kin.length === 0) return mistyped(word, names);
  const ordered = [...kin, ...names];
  const ending = (end: string | undefined) => ordered.find((name) => endOf(name) === end);
  return mistyped(word, names, 0) ?? ending(endOf(word)) ?? mistyped(word, names, 1) ??
    ending(nearest(endOf(word), ordered.map(endOf))) ?? mistyped(word, names);
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, "");
}

/** `readfilesync`, `readfile` and `read`. */
function shortenings(word: string): string[] {
  const shorter = word.replace(TRAILING_FILLER, "");
  return shorter === word ? [word] : [word, ...shortenings(shorter)];
}

function stem(name: string): string {
  return squash(name).replace(LEADING_FILLER, "");
}

function withSynonyms(word: string): string[] {
  return [word, ...SYNONYMS.find((group) => group.includes(word)) ?? []];
}

/** The name that takes the fewest edits to reach, if that is `most` at most. */
function mistyped(
  word: string,
  names: string[],
  most: number = word.length <= 4 ? 1 : 2,
): string | undefined {
  let best: string | undefined;
  for (const name of names) {
    if (Math.abs(name.length - word.length) > most) continue;
    const distance = editDistance(word.toLowerCase(), name.toLowerCase());
    if (distance <= most) [best, most] = [name, distance - 1];
  }
  return best;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
