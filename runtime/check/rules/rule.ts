import type { Catalog } from "../catalog.ts";
import type { Inference } from "../inference.ts";
import type { Outline } from "../outline.ts";
import type { Tree } from "../syntax.ts";

export type RuleName =
  | "undefined-global"
  | "unknown-field"
  | "unknown-option"
  | "unchecked-result"
  | "never-run"
  | "always-true"
  | "decimal-mode"
  | "unsplit-command"
  | "shell-syntax"
  | "shell-injection"
  | "dot-call";

/** What the rules know of one file. */
export interface Context {
  catalog: Catalog;
  outline: Outline;
  inference: Inference;
  /** The text of a node, cut to fit in a message. */
  excerpt(node: Tree.Node): string;
  report(node: Tree.Node, rule: RuleName, message: string): void;
}
