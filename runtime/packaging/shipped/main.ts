/** What launcher.sh runs. */
import { fileReader, Loader } from "./loader.ts";
import { restoreEnvironment } from "./restore_environment.ts";

restoreEnvironment();
const loader = new Loader(fileReader(`${import.meta.dirname}/parts.bin`));
await loader.start(import.meta.url.replace(/main\.js$/, "embedded.js"));
