/** `--trace`: a line on the real stderr before each action, as `set -x` gives. */
import { ownVariable } from "../base/own_variable.ts";
import { scriptPosition } from "../engine/position.ts";
import { writeDiagnostic } from "../messages/diagnostics.ts";
import { run } from "../run/state.ts";
import defer * as environment from "../environment/effective.ts";

/** `action` is only called when tracing. It must not show values of variables or stdin data. */
export function trace(action: () => string): void {
  if (!run.isTracing) return;
  const { taskVariables, variable } = environment;
  const prompt = taskVariables.get().isAssigned("PS4") ? variable("PS4") : ownVariable("PS4");
  writeDiagnostic(`${prompt ?? "+ "}${scriptPosition() ?? "?"}: ${action()}`);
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
