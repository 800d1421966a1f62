import { ownVariable, quietly } from "../../runtime/base/mod.ts";
import defer * as os from "../../runtime/os/mod.ts";

/** The one that Ward was started with. A system service has no `HOME`, and bash asks the account database then too. */
export function homeDirectory(): string | undefined {
  return ownVariable("HOME") || ownVariable("USERPROFILE") || quietly(() => os.accountHome()) || undefined;
}
