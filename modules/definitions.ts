// Written by `deno task generate`.
// deno-fmt-ignore-file
import async_async_d from "./async/async.d.lua" with { type: "text" };
import convert_convert_d from "./convert/convert.d.lua" with { type: "text" };
import convert_ini_ini_d from "./convert/ini/ini.d.lua" with { type: "text" };
import convert_json_json_d from "./convert/json/json.d.lua" with { type: "text" };
import convert_toml_toml_d from "./convert/toml/toml.d.lua" with { type: "text" };
import convert_yaml_yaml_d from "./convert/yaml/yaml.d.lua" with { type: "text" };
import crypto_crypto_d from "./crypto/crypto.d.lua" with { type: "text" };
import env_env_d from "./env/env.d.lua" with { type: "text" };
import fs_fs_d from "./fs/fs.d.lua" with { type: "text" };
import fs_path_path_d from "./fs/path/path.d.lua" with { type: "text" };
import helpers_number_number_d from "./helpers/number/number.d.lua" with { type: "text" };
import helpers_retry_retry_d from "./helpers/retry/retry.d.lua" with { type: "text" };
import helpers_string_string_d from "./helpers/string/string.d.lua" with { type: "text" };
import helpers_table_table_d from "./helpers/table/table.d.lua" with { type: "text" };
import host_host_d from "./host/host.d.lua" with { type: "text" };
import host_platform_platform_d from "./host/platform/platform.d.lua" with { type: "text" };
import host_resources_resources_d from "./host/resources/resources.d.lua" with { type: "text" };
import io_io_d from "./io/io.d.lua" with { type: "text" };
import ipc_unix_unix_d from "./ipc/unix/unix.d.lua" with { type: "text" };
import lifecycle_lifecycle_d from "./lifecycle/lifecycle.d.lua" with { type: "text" };
import log_log_d from "./log/log.d.lua" with { type: "text" };
import module_module_d from "./module/module.d.lua" with { type: "text" };
import net_fetch_fetch_d from "./net/fetch/fetch.d.lua" with { type: "text" };
import net_http_http_d from "./net/http/http.d.lua" with { type: "text" };
import process_process_d from "./process/process.d.lua" with { type: "text" };
import template_minijinja_minijinja_d from "./template/minijinja/minijinja.d.lua" with { type: "text" };
import term_term_d from "./term/term.d.lua" with { type: "text" };
import time_time_d from "./time/time.d.lua" with { type: "text" };

export const sources: Record<string, string> = {
  "async/async.d.lua": async_async_d,
  "convert/convert.d.lua": convert_convert_d,
  "convert/ini/ini.d.lua": convert_ini_ini_d,
  "convert/json/json.d.lua": convert_json_json_d,
  "convert/toml/toml.d.lua": convert_toml_toml_d,
  "convert/yaml/yaml.d.lua": convert_yaml_yaml_d,
  "crypto/crypto.d.lua": crypto_crypto_d,
  "env/env.d.lua": env_env_d,
  "fs/fs.d.lua": fs_fs_d,
  "fs/path/path.d.lua": fs_path_path_d,
  "helpers/number/number.d.lua": helpers_number_number_d,
  "helpers/retry/retry.d.lua": helpers_retry_retry_d,
  "helpers/string/string.d.lua": helpers_string_string_d,
  "helpers/table/table.d.lua": helpers_table_table_d,
  "host/host.d.lua": host_host_d,
  "host/platform/platform.d.lua": host_platform_platform_d,
  "host/resources/resources.d.lua": host_resources_resources_d,
  "io/io.d.lua": io_io_d,
  "ipc/unix/unix.d.lua": ipc_unix_unix_d,
  "lifecycle/lifecycle.d.lua": lifecycle_lifecycle_d,
  "log/log.d.lua": log_log_d,
  "module/module.d.lua": module_module_d,
  "net/fetch/fetch.d.lua": net_fetch_fetch_d,
  "net/http/http.d.lua": net_http_http_d,
  "process/process.d.lua": process_process_d,
  "template/minijinja/minijinja.d.lua": template_minijinja_minijinja_d,
  "term/term.d.lua": term_term_d,
  "time/time.d.lua": time_time_d,
};
