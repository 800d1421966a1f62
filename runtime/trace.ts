/** `--trace`: a line on the real stderr before each action, as `set -x` gives. */
import { scriptPosition } from "./engine/position.ts";
import { ownVariable } from "./own_variable.ts";
import { writeDiagnostic } from "./stdio/diagnostics.ts";

export const tracing = {
  isOn: false,
  /** The value of `PS4`. `ward.env` replaces this once a script can change variables. */
  prompt: (): string | undefined => ownVariable("PS4"),
};

/** `action` is only called when tracing. It must not show values of variables or stdin data. */
export function trace(action: () => string): void {
  if (tracing.isOn) writeDiagnostic(`${tracing.prompt() ?? "+ "}${scriptPosition() ?? "?"}: ${action()}`);
}

/** The words as a line that `sh` splits into the same words. */
export function shellWords(words: readonly string[]): string {
  return words.map((word, index) => {
    const isPlain = /^[\w@%+=:,./-]+$/.test(word) && !(index === 0 && looksLikeSyntax(word));
    return isPlain ? word : `'${word.replaceAll("'", "'\\''")}'`;
  }).join(" ");
}

/** As the first word, these would be an assignment or a keyword. */
function looksLikeSyntax(word: string): boolean {
  return /=|^(case|do|done|elif|else|esac|fi|for|function|if|in|select|then|time|until|while)$/.test(word);
}
