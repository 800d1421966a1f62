/** Files that are slow, endless or huge. */
import assert from "node:assert/strict";
import { outputOf, ROOT } from "../support/ward.ts";
import { testScene } from "./scene.ts";

testScene("a FIFO holds up only its own task, and a cancelled wait takes nothing", async (scene) => {
  scene.sh("mkfifo p");
  const lines = await scene.lines(`
    print(fs.is_fifo("p"), fs.is_readable("p"), fs.is_writable("p"), fs.touch("p").ok)
    -- Not a plain count: one that the warm-up is still closing would make up for a leak.
    local seen = {}
    local function newly_open()
      local count = 0
      for _, link in ipairs(fs.list("/proc/self/fd")) do
        local target = fs.readlink(link)
        if target and seen[link] ~= target then seen[link], count = target, count + 1 end
      end
      return count
    end
    time.sleep(0.01):wait()
    dofile("${ROOT}/tests/support/init.lua").open_lasting_descriptors()
    newly_open()
    for _, abandoned in ipairs({ fs.write, fs.read }) do
      local task = async.spawn(abandoned, "p", "stale")
      time.sleep(0.03):wait()
      task:cancel()
    end
    local data = ("0123456789"):rep(100000)
    local reader = async.spawn(fs.read, "p")
    print(fs.write("p", data).ok, reader:wait() == data)
    local writer = async.spawn(fs.write, "p", "writer first")
    time.sleep(0.03):wait()
    print(fs.read("p"), writer:wait().ok)
    fs.write("f", "copied"); fs.chmod("f", 256)
    reader = async.spawn(fs.read, "p")
    print(fs.copy("f", "p").ok, reader:wait(), fs.stat("p").mode ~= 256, newly_open())`);
  assert.deepEqual(lines, [
    "true\ttrue\tfalse\ttrue",
    "true\ttrue",
    "writer first\ttrue",
    "true\tcopied\ttrue\t0",
  ]);
});

testScene("a FIFO has no reader left once a read of it is cancelled", async (scene) => {
  scene.sh("mkfifo p");
  const lines = await scene.lines(`
    local function read_as_stdin() ward.io.redirect({ stdin = "p" }, ward.io.read_line) end
    for _, abandoned in ipairs({ fs.read, read_as_stdin }) do
      local reader = async.spawn(abandoned, "p")
      local silent_writer = ward.io.redirect({ stdout = "p" })
      time.sleep(0.02):wait()
      reader:cancel()
      local writer = async.spawn(fs.write, "p", "kept")
      time.sleep(0.02):wait()
      silent_writer:undo()
      print(writer:done() and "lost" or fs.read("p"))
    end`);
  assert.deepEqual(lines, ["kept", "kept"]);
});

testScene("a socket is told from other entries, and can be removed", async (scene) => {
  using _listener = Deno.listen({ transport: "unix", path: `${scene.directory}/s` });
  const lines = await scene.lines(`print(fs.is_socket("s"), fs.is_writable("s"), fs.stat("s").type)
    print((pcall(fs.read, "s")), fs.rm("s").ok, fs.is_exists("s"))`);
  assert.deepEqual(lines, ["true\tfalse\tsocket", "false\ttrue\tfalse"]);
});

testScene("--timeout and signals end a wait on a file", async (scene) => {
  scene.sh("mkfifo p");
  const inCallback = `(("x"):gsub(".", function() fs.write("p", "x") end))`;
  const { code, stderr } = await scene.run(`print${inCallback}`, { flags: ["--timeout", "0.3"] });
  assert.deepEqual([code, stderr.includes("timed out")], [1, true]);
  const flags = ["--timeout", "0.3", "--allow-write=."];
  assert.match((await scene.run(`ward.io.redirect({ stdout = "p" })`, { flags })).stderr, /timed out/);
  const calls = [
    `fs.read("p")`,
    `ward.io.redirect({ stdout = "p" })`,
    `fs.read("/dev/stdin")`,
    `ward.crypto.md5_file("/dev/zero")`,
  ];
  for (const call of calls) {
    const ward = scene.start(`print("ready"); ${call}`);
    await ward.sees("ready");
    ward.child.kill("SIGTERM");
    assert.equal((await ward.finish()).code, 143);
  }
});

testScene("the paths of the standard streams are the task's own streams", async (scene) => {
  const code = `print(ward.io.read_line(), fs.read("/dev/stdin"))
    print(#ward.io.capture(fs.write, "/dev/stdout", "four"))`;
  assert.deepEqual(await scene.lines(code, { stdin: "one\ntwo" }), ["one\ttwo", "4"]);
});

testScene("sizes past 4 GiB are exact, and such a file is not read", async (scene) => {
  scene.sh("truncate -s 5368709121 a b");
  const [sum, read] = await scene.lines(
    `print(fs.stat("a").size + fs.stat("b").size); print(pcall(fs.read, "a"))`,
  );
  assert.equal(sum, "10737418242");
  assert.match(read, /^false.*a: larger than the limit of 1 GiB$/);
});

Deno.test("an endless read stops at the memory limit", async () => {
  const code = `print(pcall(require("ward.fs").read, "/dev/zero")); print(#("x"):rep(4000000))`;
  assert.equal(await outputOf(code, { flags: ["-m", "16000000"] }), "false\tnot enough memory\n4000000\n");
});
