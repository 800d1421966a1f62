import { patchedSource } from "./source.ts";

export default new Function(patchedSource())();
