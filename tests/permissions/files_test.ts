/** What the table's routes do not show: links that the script makes or moves, and what a grant implies. */
import assert from "node:assert/strict";
import { exists, ROOT } from "../support/ward.ts";
import { snapshot } from "./scene.ts";
import { confined, inScene, underDeno } from "./support.ts";

const INSIDE = "--allow-read=in --allow-write=in";

function testLeavingOutAlone(
  name: string,
  flags: string,
  code: string,
  prepare?: (root: string) => void,
): void {
  Deno.test(name, () =>
    inScene(async (cwd) => {
      prepare?.(cwd);
      const before = snapshot(`${cwd}/out`);
      await confined(flags, code, { cwd });
      assert.deepEqual(snapshot(`${cwd}/out`), before);
    }));
}

testLeavingOutAlone(
  "a link can be made, looked at, moved and removed wherever it leads, but not followed out",
  INSIDE,
  `must(fs.symlink("../out/file.lua", "in/made"))
   assert(fs.is_symlink("in/made") and fs.readlink("in/made") == "../out/file.lua" and fs.is_exists("in/last_absent"))
   must(fs.symlink("../../out", "in/cell/dir/up"))
   must(fs.rename("in/cell/dir/up", "in/sub/up"))
   must(fs.link("in/made", "in/hard"))
   for _, path in ipairs({ "in/made", "in/sub/up/file.lua", "in/hard" }) do
     refused("--allow-read", fs.read, path)
     refused("--allow-write", fs.write, path, "x")
   end
   refused("--allow-read", fs.is_exists, "in/to_out/")
   refused("--allow-read", fs.glob, "in/to_*/*")
   must(fs.unlink("in/made"))
   must(fs.rm("in/to_out/", { recursive = true }))
   must(fs.chmod("in", 448, { recursive = true }))
   must(fs.rm("in", { recursive = true }))
   must(fs.symlink("out", "in"))
   refused("--allow-read", fs.read, "in/file.lua")`,
);

testLeavingOutAlone(
  "a FIFO is not written through a link that may only be read",
  "--allow-read --allow-write=in -T 20",
  `must(fs.symlink("../out/fifo", "in/fifo"))
   refused("--allow-write", fs.write, "in/fifo", "x")
   refused("--allow-write", fs.copy, "in/cell/file.lua", "in/fifo")`,
  (cwd) => assert.ok(new Deno.Command("mkfifo", { args: ["out/fifo"], cwd }).outputSync().success),
);

testLeavingOutAlone(
  "a file that may only be written cannot be given a readable name",
  "--allow-write=in --allow-read=in/sub,in/later/dir",
  `refused("--allow-read", fs.rename, "in/cell/file.lua", "in/sub/file")
   refused("--allow-read", fs.link, "in/cell/file.lua", "in/sub/file")
   refused("--allow-read", fs.copy, "in/cell/file.lua", "in/sub/file")
   refused("--allow-read", fs.rename, "in/cell", "in/later")
   must(fs.rename("in/cell", "in/other"))
   must(fs.mkdir("in/other"))`,
);

testLeavingOutAlone(
  "a change lends no other task its right to look",
  "--allow-write=in",
  `local writer = async.spawn(function() for _ = 1, 20 do must(fs.write("in/a", "x", { atomic = true })) end end)
   for _ = 1, 20 do refused("--allow-read", fs.is_exists, "in/a") ward.time.sleep(0):wait() end
   writer:wait()`,
);

Deno.test("a grant ends with its last name: in-too is not below in", () =>
  inScene(async (cwd) => {
    const before = snapshot(`${cwd}/in-too`);
    await confined(
      "--allow-read=in --allow-write=in,new-too/dir",
      `refused("--allow-read", fs.read, "in-too/file.lua")
       refused("--allow-read", fs.list, "in-too")
       refused("--allow-write", fs.write, "in-too/file.lua", "x")
       refused("--allow-write", fs.symlink, "file.lua", "in-too/link")
       refused("--allow-write", fs.rename, "in/cell/file.lua", "in-too/moved")
       refused("--allow-write", fs.mkdir, "new", { recursive = true })`,
      { cwd },
    );
    // Deno refuses those as well. Where it grants only a part of `in`, Ward's own check is the only one.
    await confined(
      INSIDE,
      `must(fs.write("in/cell/file.lua", fs.read("in/cell/file.lua")))
       refused("--allow-read", fs.read, "in-too/file.lua")
       refused("--allow-write", fs.write, "in-too/file.lua", "x")`,
      { cwd, command: underDeno(`--allow-read=${ROOT},in/cell,in-too --allow-write=in/cell,in-too`) },
    );
    assert.deepEqual([snapshot(`${cwd}/in-too`), exists(`${cwd}/new`)], [before, false]);
  }));

testLeavingOutAlone(
  "a name is free to use though a readable path starts with it",
  "--allow-write=in --allow-read=in/new-too",
  `must(fs.rename("in/cell", "in/new"))`,
);

testLeavingOutAlone(
  "no link can be put on the way to a bound socket",
  `${INSIDE} --allow-net`,
  `local listener = ward.ipc.unix.listen("in/cell/dir/kept.sock")
   must(fs.rename("in/cell", "in/moved"))
   fails("busy", fs.symlink, "../out", "in/cell")
   fails("busy", fs.rename, "in/to_out", "in/cell")
   must(fs.symlink("../out", "in/cel"))
   must(fs.rename("in/moved/file.lua", "in/cell"))
   must(fs.rm("in/cell"))
   listener:close()`,
);

// A link that is made proves nothing, since the copies may be over by then. So every round is judged by what was
// read and written, and the rounds go on until enough links have met a copy that was under way.
testLeavingOutAlone(
  "no copy gets out through a link that is made while it runs",
  INSIDE,
  `local SIZE = fs.stat("in/large").size
   local function is_refused(from, to, lands)
     local copies = {}
     for i = 1, 8 do copies[i] = async.spawn(fs.copy, from, to .. i) end
     local linked = async.spawn(function()
       must(fs.rename("in/sub", "in/away"))
       return fs.symlink("../out", "in/sub")
     end):wait()
     for i, copy in ipairs(copies) do
       if copy:wait().ok then
         assert(fs.is_file(lands .. i), "a file outside was written")
         assert(fs.stat(lands .. i).size == SIZE, "a file outside was read")
         must(fs.rm(lands .. i))
       end
     end
     if not linked.ok then
       assert(linked.err:find("busy"), linked.err)
       must(fs.symlink("../out", "in/sub"))
     end
     must(fs.rm("in/sub"))
     must(fs.rename("in/away", "in/sub"))
     return not linked.ok
   end

   local function race(...)
     for _ = 1, 10 do repeat until is_refused(...) end
   end
   race("in/sub/large", "in/copy", "in/copy")
   race("in/large", "in/sub/copy", "in/away/copy")`,
  (root) => {
    // Smaller files are copied without a wait.
    for (const path of ["in/large", "in/sub/large"]) {
      Deno.writeFileSync(`${root}/${path}`, new Uint8Array(1 << 20));
    }
    Deno.writeTextFileSync(`${root}/out/large`, "secret");
  },
);

Deno.test("paths mean what they mean outside a sandbox", async () => {
  const code = `
    must(fs.symlink("cell/dir", "in/down")) must(fs.symlink("loop", "in/loop"))
    local function show(ok, result) print(ok, type(result) == "table" and (result.err or result.ok) or result) end
    for _, path in ipairs({
      "in/down/../file.lua", "in/cell/file.lua/", "in/cell/file.lua/..", "in/none/../cell/file.lua", "in/loop", "",
      "in//cell/./dir/", "in/down/",
    }) do
      show(pcall(fs.read, path)) show(pcall(fs.is_symlink, path)) show(pcall(fs.is_dir, path))
    end
    show(pcall(fs.rename, "in/cell/file.lua", "in/new/"))
    show(pcall(fs.rename, "in/down/", "in/new"))
    show(pcall(fs.rename, "in/sub", "in/new/"))
    show(pcall(fs.mkdir, "in/made/"))
    show(pcall(fs.rm, "in/cell/file.lua/"))
    print(fs.rm("in/made/.", { force = true }).ok, fs.write("in/file/", "").ok, table.concat(fs.list("in"), " "))`;
  const outputs: string[] = [];
  for (const flags of ["", INSIDE]) {
    await inScene(async (cwd) => void outputs.push(await confined(flags, code, { cwd })));
  }
  assert.equal(outputs[1], outputs[0]);
});

Deno.test("a grant may name a link, a single file, or a directory that is yet to be made", () =>
  inScene(async (cwd) => {
    await confined(
      "--allow-read=in/to_out,in/cell/file.lua --allow-write=a/b/c,in/cell/file.lua",
      `assert(fs.read("in/to_out/file.lua") == fs.read("out/file.lua") and fs.is_symlink("in/to_out"))
       must(fs.mkdir("a/b/c", { recursive = true }))
       refused("--allow-write", fs.mkdir, "a/d", { recursive = true })
       must(fs.write("in/cell/file.lua", "new", { atomic = true }))
       assert(fs.read("in/cell/file.lua") == "new")`,
      { cwd },
    );
    assert.ok(exists(`${cwd}/a/b/c`));
  }));

Deno.test("of /proc, /sys and /dev, only what describes the machine can be read", async () => {
  await confined(
    "--deny-env",
    `assert(fs.read("/proc/meminfo"):find("MemTotal") and fs.read("/proc/mounts"):find(" /proc "))
     assert(fs.is_dir("/sys/class") and fs.stat("/proc/self").mtime > 0 and #fs.list("/dev") > 0)
     must(fs.write("/dev/null", "x"))
     for _, path in ipairs({ "/proc/self/environ", "/proc/thread-self/environ", "/proc/self/mem" }) do
       refused("without any permission flag", fs.read, path)
     end
     refused("without any permission flag", fs.write, "/proc/self/comm", "x")`,
  );
});
