/** A dry run, on the thread that runs Lua: decides what may happen, lists what does not, and prints the plan. */
import { quietly } from "../base/errors.ts";
import { hidePasswords } from "../base/passwords.ts";
import type { DryRunHooks, Effect } from "../base/sandbox.ts";
import { writeFully } from "../base/write_fully.ts";
import { describeError } from "../deno/wording.ts";
import { scriptPosition } from "../engine/position.ts";
import { atExit, exitAtOnce } from "../run/exit.ts";
import { taskStreams } from "../stdio/streams.ts";
import { isHarmless } from "./c_library.ts";
import * as changes from "./overlay/changes.ts";
import { Disk, type Look } from "./overlay/disk.ts";
import { READ } from "./overlay/entry.ts";
import { Overlay } from "./overlay/install.ts";
import { OverlayFile, shareContent } from "./overlay/open_file.ts";
import { Tree } from "./overlay/tree.ts";
import { patchOf } from "./plan/patch.ts";
import { reportChanges } from "./plan/report.ts";
import { counted, headline, paint, say } from "./plan/style.ts";
import type { DryRunSettings } from "./preparation.ts";
import defer * as question from "./question.ts";

const STOPPED_STATUS = 3;
const { mkdirSync } = Deno;

const ADVICE = {
  run: "If it changes nothing, declare that with :read_only(), as in sh.cmd(...):read_only():text().",
  other: "To leave it out of a dry run, test sh.dry_run.",
};

/** Finds where a path leads, or with `followsLast` false its own entry. */
export type Locate = (path: string, followsLast: boolean) => string;

export class DryRun implements DryRunHooks {
  readonly tree: Tree;
  hasAllowedRequest = false;
  readonly #overlay: Overlay;
  readonly #devices = new Set<string>();
  #skipped = 0;
  #stop?: string;
  #emptyDirectory?: string;

  constructor(readonly settings: DryRunSettings, look: Look, readonly locate: Locate) {
    this.tree = new Tree(new Disk(settings.space, look), settings.user);
    this.#overlay = new Overlay(this.tree, this);
    this.#overlay.install();
    // The first hook runs last, when temp files are gone.
    atExit(() => this.#finish());
  }

  allows({ verb, subject, needsAnswer }: Effect): boolean {
    const isAsked = needsAnswer || (verb === "run" && taskStreams.stdout.get().isCapture);
    const shown = hidePasswords(subject);
    say(headline(isAsked ? "yellow" : "cyan", verb, shown, [scriptPosition() ?? []].flat()));
    const choice = isAsked ? question.askUser() : "skip";
    if (choice === "run") return (this.hasAllowedRequest ||= verb === "send", true);
    if (choice !== "skip") {
      this.#halt(
        `the script needs the answer of ${shown}, and a dry run has none`,
        ADVICE[verb === "run" ? verb : "other"],
      );
    }
    this.#skipped++;
    return false;
  }

  lacksOutput(path: string): void {
    const entry = this.tree.find(this.locate(path, true));
    entry.lacksOutput = entry.info.isFile;
  }

  hasNoDryForm(what: string): never {
    this.#halt(`${what} has no dry form`, ADVICE.other);
  }

  dropsWrite(path: string): void {
    if (path === "/dev/null" || this.#devices.has(`${scriptPosition()} ${path}`)) return;
    this.#devices.add(`${scriptPosition()} ${path}`);
    say(headline("red", "write", path, [scriptPosition() ?? []].flat()));
  }

  vetCall(name: string, args: readonly unknown[]): void {
    if (!isHarmless(name, args, this.settings.space)) this.hasNoDryForm(`the system call ${name}`);
  }

  streamPath(path: string, options: Deno.OpenOptions): string {
    return this.#overlay.streamPath(path, options);
  }

  sharesContent(source: object, target: object): boolean {
    if (!(source instanceof OverlayFile && target instanceof OverlayFile) || target.current().isSpecial) {
      return false;
    }
    shareContent(this.tree, source.current(), target.current());
    return true;
  }

  mayRead(path: string): boolean {
    return quietly(() => (this.tree.demand(this.tree.find(this.locate(path, true)), READ), true)) ?? false;
  }

  changeLinkOwner(path: string, uid: number, gid: number): void {
    const given = (id: number) => (id | 0) === -1 ? null : id;
    changes.chown(this.tree, this.tree.existing(this.locate(path, false)), given(uid), given(gid));
  }

  startingPlace(directory: string): string {
    const path = this.locate(directory, true);
    const entry = quietly(() => this.tree.find(path));
    if (!entry?.info.isDirectory) return directory;
    return entry.origin ?? (this.#emptyDirectory ??= this.#newDirectory());
  }

  #newDirectory(): string {
    const path = this.tree.disk.newFile();
    mkdirSync(path);
    return path;
  }

  realDirectory(path: string): string {
    const entry = this.tree.existing(this.locate(path, true));
    entry.hasNewRights = true;
    return entry.origin = this.#newDirectory();
  }

  explainFailure(): void {
    if (this.#skipped === 0) return;
    say(
      `ward: the dry run skipped ${counted(this.#skipped, "step")} before this, which may be why it failed`,
    );
  }

  /** Nothing that a script does can catch it, and no shutdown callback runs. */
  #halt(reason: string, advice: string): never {
    const position = quietly(scriptPosition);
    this.#stop = `ward: ${position ? `${position}: ` : ""}the dry run stops here: ${
      paint(undefined, reason)
    }.\n${advice}`;
    exitAtOnce(STOPPED_STATUS);
  }

  #finish(): void {
    try {
      const totals = [
        ...reportChanges(this.tree),
        ...this.#skipped > 0 ? [`${counted(this.#skipped, "step")} skipped`] : [],
        ...this.#devices.size > 0 ? [`${counted(this.#devices.size, "write")} to a device dropped`] : [],
      ];
      say(paint("bold", `dry run: ${totals.join(", ") || "no changes"}${this.#stop ? " so far" : ""}`));
      if (this.#stop) say(this.#stop);
      if (!this.settings.patch) return;
      using file = this.tree.disk.openOwn(this.settings.patch);
      for (const piece of patchOf(this.tree)) writeFully(file, piece);
    } catch (error) {
      say(`ward: the plan is not complete: ${describeError(error)}`);
    }
  }
}
