/** Random file operations give the same dry as for real, and the dry run's patch gives the real run's text. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { pack } from "../packaging/support.ts";
import { snapshot } from "../permissions/scene.ts";
import { type Engine, lacks, runWard, withTempDir } from "../support/ward.ts";

const SEED = Number(Deno.env.get("WARD_TEST_SEED") ?? 20261224);
const SEQUENCES = 40;
const NOBODY = 65534;

const SCENE = `
  mkdir -p d/e "a b"; printf 'one\\ntwo\\n' >f; printf 'x\\r\\ny' >d/f; printf 'caf\\351\\n' >d/e/g; : >"a b/f"
  printf '\\0\\1' >g; cp f d/g; case $n in *0|*5) ln -f f d/g;; esac; ln -s d l; ln -s ../n d/l; chmod 755 d/f; chmod 2775 d/e`;

const quoted = (...texts: string[]) => fc.constantFrom(...texts.map((text) => JSON.stringify(text)));
const path = fc.oneof(
  {
    weight: 6,
    arbitrary: quoted("f", "g", "d", "l", "n", "m", "a b", "d/e", "d/f", "d/g", "d/l", "d/n", "n/f"),
  },
  {
    weight: 1,
    arbitrary: quoted("l/f", "l/e/g", "n/e/g", "d/", "n/", "f/", "l/", "f/x", "d/../f", "l/../n", "d/e/."),
  },
);
const text = quoted("", "one\ntwo\n", "one\nthree", "\r\n", "new\n");
const mode = quoted("644", "600", "755", "555", "444", "0", "2755", "1777");
const flag = fc.constantFrom("true", "false");

/** Each `%` stands for one of `values`. */
function call(template: string, ...values: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...values).map((chosen) => template.replace(/%/g, () => chosen.shift()!));
}

const operation = fc.oneof(
  call("fs.write(%, %, { append = %, atomic = % })", path, text, flag, flag),
  call("fs.mkdir(%, { recursive = % })", path, flag),
  call("fs.rm(%, { recursive = %, force = % })", path, flag, flag),
  call("fs.copy(%, %, { recursive = %, force = % })", path, path, flag, flag),
  ...["rename", "move", "link", "symlink"].map((name) =>
    call(`fs.${name}(%, %, { force = % })`, path, path, flag)
  ),
  call("fs.chmod(%, %, { recursive = % })", path, mode, fc.constantFrom("false", "false", "true")),
  call("fs.chown(%, %, 65534, { follow = % })", path, fc.constantFrom("1", "65534"), flag),
  ...["fs.touch", "fs.unlink", "sh.mkdir", "sh.remove"].map((name) => call(`${name}(%)`, path)),
  ...["copy", "move", "symlink"].map((name) => call(`sh.${name}(%, %)`, path, path)),
  call("sh.write(%, %, { parents = % })", path, text, flag),
  call("sh.ensure_line(%, 'two')", path),
  call("overwrite(%, %, %)", path, quoted("r+", "w+", "a+"), fc.constantFrom("0", "2")),
  call("require('ward.io').redirect({ stdout = { %, append = % } }, print, 'printed')", path, flag),
  call("stat(%, %)", path, flag),
  call(
    "%(%)",
    fc.constantFrom(
      "sh.read",
      "fs.readlink",
      "fs.realpath",
      "fs.is_readable",
      "fs.is_writable",
      "crypto.sha256_file",
    ),
    path,
  ),
  call("fs.cd(%, function() return sorted(fs.list('.')), sh.glob('**') end)", path),
);

function sh(script: string, cwd: string): string {
  const { success, stdout, stderr } = new Deno.Command("sh", { args: ["-ec", script], cwd }).outputSync();
  assert.ok(success, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

/** The regular files below `directory`, with their content if it is text that others may read. */
function filesOf(directory: string, base = directory): Map<string, string | undefined> {
  return new Map([...Deno.readDirSync(directory)].flatMap(({ name, isFile, isDirectory }) => {
    const path = `${directory}/${name}`;
    if (!isFile) return isDirectory ? [...filesOf(path, base)] : [];
    const bytes = Deno.statSync(path).mode! & 0o004 ? Deno.readFileSync(path) : undefined;
    return [[
      path.slice(base.length),
      bytes && !bytes.includes(0) ? String.fromCharCode(...bytes) : undefined,
    ]];
  }));
}

async function compare(top: string, engine: Engine, seed: number, uid: number): Promise<void> {
  const samples = await fc.sample(fc.array(operation, { minLength: 25, maxLength: 25 }), {
    seed,
    numRuns: SEQUENCES,
  });
  const sequences = samples.map((calls) => [...calls, "everything('.')"]);
  const [home, cwd] = [`${top}/${engine}`, `${top}/${engine}/tree`];
  sh(`for n in $(seq ${SEQUENCES}); do mkdir -p '${cwd}'/$n; (cd '${cwd}'/$n; ${SCENE}); done`, top);
  sh(`chown -hR ${uid} .; mkdir -p "patched$PWD"; cp -R --no-preserve=links tree "patched$PWD"`, home);
  const asUser = uid === Deno.uid() ? [] : ["setpriv", `--reuid=${uid}`, `--regid=${uid}`, "--clear-groups"];
  const run = async (...flags: string[]) => {
    const command = [...asUser, "env", `XDG_CACHE_HOME=${home}`, "WARD_LOG=error", `${top}/ward`];
    const stdin = JSON.stringify(sequences);
    const { code, stdout, stderr } = await runWard([...flags, `${top}/operations.lua`], {
      command,
      cwd,
      engine,
      stdin,
    });
    assert.equal(code, 0, stderr.slice(-2000));
    return stdout.split("\n");
  };

  const [before, original] = [snapshot(cwd), filesOf(cwd)];
  const dry = await run(`--dry-run=${home}/plan.patch`);
  assert.deepEqual(snapshot(cwd), before);
  const real = await run();
  assert.equal(real.length, SEQUENCES * 26 + 1);
  // Once a sequence has gone astray, the rest of it says nothing new.
  const astray = Map.groupBy(real.keys().filter((i) => real[i] !== dry[i]), (i) => real[i].split(":")[0]);
  assert.ok(
    astray.size === 0,
    [...astray.values()].map(([i]) => `${real.slice(i - i % 26, i + 1).join("\n")}\nbut dry:\n${dry[i]}\n`)
      .join("\n"),
  );

  sh(`chmod -R u+rwX tree; patch -p1 --batch --silent -d patched <plan.patch`, home);
  const [wanted, patched] = [filesOf(cwd), filesOf(`${home}/patched${cwd}`)];
  const isText = (name: string) =>
    [wanted, original].every((files) => !files.has(name) || files.get(name) !== undefined);
  const retyped = [...Deno.readTextFileSync(`${home}/plan.patch`).matchAll(/^# Left out.*?tree(.*?)"?$/gm)];
  // Nothing tells a dry run where the other names of a file are.
  const isLeftOut = (name: string) =>
    /^\/\d*[05]\/(f|d\/g)$/.test(name) || retyped.some(([, path]) => `${name}/`.startsWith(`${path}/`));
  const names = [...new Set([...wanted.keys(), ...patched.keys()])].filter((name) =>
    isText(name) && !isLeftOut(name)
  );
  assert.ok(names.filter((name) => wanted.get(name) !== original.get(name)).length > SEQUENCES);
  assert.deepEqual(names.filter((name) => wanted.get(name) !== patched.get(name)), []);
}

Deno.test(
  "random file operations, dry and for real",
  { ignore: lacks("patch", "setpriv") },
  (test) =>
    withTempDir(async (top) => {
      await pack(`${top}/ward`);
      Deno.copyFileSync(new URL("operations.lua", import.meta.url), `${top}/operations.lua`);
      Deno.chmodSync(top, 0o755);
      await test.step("as this user [fengari]", () => compare(top, "fengari", SEED, Deno.uid()!));
      await test.step("as an ordinary user [lua54]", () =>
        compare(top, "lua54", SEED + 1, Deno.uid() || NOBODY));
    }),
);
