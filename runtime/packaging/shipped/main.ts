/** What launcher.sh runs. */
import { fileReader, Loader } from "./loader.ts";
import { restoreDirectory } from "./restore_directory.ts";
import { restoreEnvironment, takeFromLauncher } from "./restore_environment.ts";

restoreEnvironment();
const directory = takeFromLauncher("DIRECTORY");
if (directory) restoreDirectory(Number(directory));

const loader = new Loader(fileReader(`${import.meta.dirname}/parts.bin`));
const settings = `?open-files=${takeFromLauncher("OPEN_FILES")}`;
await loader.start(import.meta.url.replace(/main\.js$/, `embedded.js${settings}`));
