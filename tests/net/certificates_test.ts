import assert from "node:assert/strict";
import { exists, ROOT, runWard } from "../support/ward.ts";

const BUNDLE = "/etc/ssl/certs/ca-certificates.crt";

// A test must not add an authority to the machine, so this only sees that those it has are all passed on.
Deno.test("the machine's store is trusted without any variable", { ignore: !exists(BUNDLE) }, async () => {
  const code = `import { machineCertificates } from "${ROOT}/modules/net/client/certificates.ts";
    console.log(JSON.stringify(machineCertificates()));`;
  const { stdout } = await runWard([code], {
    command: [Deno.execPath(), "eval"],
    cwd: ROOT,
    env: { SSL_CERT_FILE: "", SSL_CERT_DIR: "" },
  });
  const expected = new Set(Deno.readTextFileSync(BUNDLE).match(/-----BEGIN.*?END CERTIFICATE-----/gs));
  assert.ok(expected.size > 0);
  assert.deepEqual(new Set(JSON.parse(stdout)), expected);
});
