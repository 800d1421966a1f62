/** Random trees are copied and moved as `cp -R` and `mv` do it, and nothing is lost when the disk fills. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CRAMPED, lacksSecondDevice, type Scene, testScene, withOtherDevice, withUmask } from "./scene.ts";

const COUNT = 12;
/** Each stands inside bash's `$'...'`. */
const NAMES = ["a", "b", ".dot", "two words", "-n", "é", "caf\\xe9", "line\\nbreak", "*"];

const name = fc.constantFrom(...NAMES);
const entry = fc.record({
  parents: fc.array(name, { maxLength: 3 }),
  name,
  kind: fc.constantFrom("file", "file", "file", "sparse", "large", "directory", "link", "twins", "fifo"),
  mode: fc.constantFrom("644", "600", "666", "755", "750", "777"),
  text: fc.nat(999),
  target: fc.constantFrom("fa", "../da", "none", "fcaf\\xe9", "."),
});
const trees = await fc.sample(fc.array(entry, { maxLength: 14, size: "max" }), {
  seed: 14,
  numRuns: 2 * COUNT,
});

/** A name's first letter gives its kind, so that any two trees can merge. */
function recipe(root: string, tree: typeof trees[number]): string {
  const steps = tree.map(({ parents, name, kind, mode, text, target }) => {
    const folder = [root, ...parents.map((parent) => `d${parent}`)].join("/");
    const at = (letter: string) => `$'${folder}/${letter}${name}'`;
    const make = {
      file: `echo ${text} >${at("f")}; chmod ${mode} ${at("f")}`,
      sparse: `truncate -s ${text}K ${at("f")}; echo end >>${at("f")}`,
      large: `seq ${text} 200000 >${at("f")}`,
      directory: `mkdir -p ${at("d")}; chmod u+rwx,${mode === "600" ? "go=" : "g+w"} ${at("d")}`,
      link: `ln -sfn $'${target}' ${at("l")}`,
      twins: `echo ${text} >${at("g")}; ln -f ${at("g")} ${at("h")}`,
      fifo: `[ -p ${at("p")} ] || mkfifo -m ${mode} ${at("p")}`,
    }[kind];
    return `mkdir -p $'${folder}'; ${make}`;
  });
  return [`mkdir -p ${root}`, ...steps].join("\n");
}

function plant(scene: Scene, folder: string, first = 0): void {
  const recipes = trees.slice(first, first + COUNT).map((tree, i) => recipe(`${folder}/${i + 1}`, tree));
  scene.sh(`umask 022\n${recipes.join("\n")}\nfind ${folder} ! -type l -exec touch -d @1000000000 {} +`);
}

/** Every entry below `folder` with its kind, mode, link text and content, and whatever `more` asks of `find`. */
function describe(scene: Scene, folder: string, more = ""): string {
  return scene.sh(`export LC_ALL=C; cd ${folder}
    { find . -mindepth 1 -printf '%p %y %m %l' ${more} -printf '\\n'; find . -type f -exec cksum {} +; } | sort | cat -v`);
}

testScene("a copy agrees with cp -R, under a new name and onto another tree", async (scene) => {
  plant(scene, "from");
  plant(scene, "merged", COUNT);
  scene.sh(`umask 027; mkdir exact masked; cp -a merged cp-merged
    cp -R --preserve=mode from cp-exact; cp -R from cp-masked; find cp-merged -type p -delete; cp -RT from cp-merged`);
  scene.sh("find merged -type p -delete");
  await scene.lines(
    `local sh = require("ward.script")
    for i = 1, ${COUNT} do
      local copied = fs.copy("from/" .. i, "exact/" .. i, { recursive = true })
      assert(copied.ok, copied.err)
      assert(sh.copy("from/" .. i, "masked/") and not sh.copy("from/" .. i, "masked/"))
      sh.copy("from/" .. i, "merged/" .. i)
    end`,
    withUmask("027"),
  );
  assert.ok(describe(scene, "from").split("\n").length > 100);
  for (const way of ["exact", "masked", "merged"]) {
    assert.equal(describe(scene, way), describe(scene, `cp-${way}`));
  }
});

testScene("a move across devices agrees with mv", (scene) =>
  withOtherDevice(scene, async () => {
    plant(scene, "from");
    scene.sh("cp -a from theirs; mv theirs other/; mkdir other/ours; ln -s none link");
    await scene.lines(`for i = 1, ${COUNT} do
        local moved = fs.move("from/" .. i, "other/ours/" .. i)
        assert(moved.ok, moved.err)
      end
      assert(fs.move("link", "other/link").ok and fs.readlink("other/link") == "none")`);
    const more = `-printf ' %n %U' '(' -type l -o -printf ' %T@' ')'`;
    assert.equal(describe(scene, "other/ours", more), describe(scene, "other/theirs", more));
    assert.equal(scene.sh("echo $(ls -A . from)"), ".: from other from:");
  }), lacksSecondDevice);

testScene(
  "when the disk fills, a tree is in one place and whole",
  (scene) =>
    withOtherDevice(scene, async () => {
      plant(scene, "from");
      scene.sh("cp -a from before; mkdir copies other/moved");
      const lines = await scene.lines(
        `for i = 1, ${COUNT} do
        local copied = fs.copy("from/" .. i, "copies/" .. i, { recursive = true })
        local moved = fs.move("from/" .. i, "other/moved/" .. i)
        assert(copied.ok == moved.ok and fs.is_exists("from/" .. i) ~= moved.ok)
        assert(fs.is_exists("copies/" .. i) == copied.ok and fs.is_exists("other/moved/" .. i) == moved.ok)
        print(moved.ok or moved.err:match("File too large"))
      end`,
        CRAMPED,
      );
      assert.deepEqual(new Set(lines), new Set(["true", "File too large"]));
      assert.equal(describe(scene, "copies"), describe(scene, "other/moved"));
      scene.sh("mv other/moved/* from/");
      assert.equal(describe(scene, "from"), describe(scene, "before"));
    }),
  lacksSecondDevice,
);
