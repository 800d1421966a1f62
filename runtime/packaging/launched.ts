/** The entry of the bundle. */
import "./restore_environment.ts";
import "../../main.ts";
