// Written by `deno task generate`.
// deno-fmt-ignore-file
import app_apk from "./app/apk.lua" with { type: "text" };
import app_aptget from "./app/aptget.lua" with { type: "text" };
import app_archive from "./app/archive.lua" with { type: "text" };
import app_awk from "./app/awk.lua" with { type: "text" };
import app_bemenu from "./app/bemenu.lua" with { type: "text" };
import app_blkid from "./app/blkid.lua" with { type: "text" };
import app_cfdisk from "./app/cfdisk.lua" with { type: "text" };
import app_chattr from "./app/chattr.lua" with { type: "text" };
import app_chmod from "./app/chmod.lua" with { type: "text" };
import app_chown from "./app/chown.lua" with { type: "text" };
import app_chroot from "./app/chroot.lua" with { type: "text" };
import app_compose from "./app/compose.lua" with { type: "text" };
import app_cp from "./app/cp.lua" with { type: "text" };
import app_curl from "./app/curl.lua" with { type: "text" };
import app_dconf from "./app/dconf.lua" with { type: "text" };
import app_dmenu from "./app/dmenu.lua" with { type: "text" };
import app_dnf from "./app/dnf.lua" with { type: "text" };
import app_docker from "./app/docker.lua" with { type: "text" };
import app_dunst from "./app/dunst.lua" with { type: "text" };
import app_efibootmgr from "./app/efibootmgr.lua" with { type: "text" };
import app_fd from "./app/fd.lua" with { type: "text" };
import app_feh from "./app/feh.lua" with { type: "text" };
import app_find from "./app/find.lua" with { type: "text" };
import app_fuzzel from "./app/fuzzel.lua" with { type: "text" };
import app_git from "./app/git.lua" with { type: "text" };
import app_grep from "./app/grep.lua" with { type: "text" };
import app_gsettings from "./app/gsettings.lua" with { type: "text" };
import app_gzip from "./app/gzip.lua" with { type: "text" };
import app_ip from "./app/ip.lua" with { type: "text" };
import app_jq from "./app/jq.lua" with { type: "text" };
import app_kill from "./app/kill.lua" with { type: "text" };
import app_ls from "./app/ls.lua" with { type: "text" };
import app_lsblk from "./app/lsblk.lua" with { type: "text" };
import app_mkdir from "./app/mkdir.lua" with { type: "text" };
import app_mkfs from "./app/mkfs.lua" with { type: "text" };
import app_mount from "./app/mount.lua" with { type: "text" };
import app_mv from "./app/mv.lua" with { type: "text" };
import app_pacman from "./app/pacman.lua" with { type: "text" };
import app_ping from "./app/ping.lua" with { type: "text" };
import app_playerctl from "./app/playerctl.lua" with { type: "text" };
import app_podman from "./app/podman.lua" with { type: "text" };
import app_rg from "./app/rg.lua" with { type: "text" };
import app_rm from "./app/rm.lua" with { type: "text" };
import app_rofi from "./app/rofi.lua" with { type: "text" };
import app_rsync from "./app/rsync.lua" with { type: "text" };
import app_sed from "./app/sed.lua" with { type: "text" };
import app_sfdisk from "./app/sfdisk.lua" with { type: "text" };
import app_sha256sum from "./app/sha256sum.lua" with { type: "text" };
import app_ss from "./app/ss.lua" with { type: "text" };
import app_ssh from "./app/ssh.lua" with { type: "text" };
import app_swap from "./app/swap.lua" with { type: "text" };
import app_swaybg from "./app/swaybg.lua" with { type: "text" };
import app_systemd from "./app/systemd.lua" with { type: "text" };
import app_tofi from "./app/tofi.lua" with { type: "text" };
import app_traceroute from "./app/traceroute.lua" with { type: "text" };
import app_unzip from "./app/unzip.lua" with { type: "text" };
import app_wget from "./app/wget.lua" with { type: "text" };
import app_wlcopy from "./app/wlcopy.lua" with { type: "text" };
import app_wofi from "./app/wofi.lua" with { type: "text" };
import app_xargs from "./app/xargs.lua" with { type: "text" };
import app_xbps from "./app/xbps.lua" with { type: "text" };
import app_xz from "./app/xz.lua" with { type: "text" };
import app_yay from "./app/yay.lua" with { type: "text" };
import app_zypper from "./app/zypper.lua" with { type: "text" };
import test_assertions from "./test/assertions.lua" with { type: "text" };
import test_console from "./test/console.lua" with { type: "text" };
import test_difference from "./test/difference.lua" with { type: "text" };
import test_discover from "./test/discover.lua" with { type: "text" };
import test_runner from "./test/runner.lua" with { type: "text" };
import test_skip from "./test/skip.lua" with { type: "text" };
import test_suite from "./test/suite.lua" with { type: "text" };
import test_tinytest from "./test/tinytest.lua" with { type: "text" };
import tools_cli from "./tools/cli.lua" with { type: "text" };
import tools_cli_help from "./tools/cli/help.lua" with { type: "text" };
import tools_cli_level from "./tools/cli/level.lua" with { type: "text" };
import tools_cli_parameters from "./tools/cli/parameters.lua" with { type: "text" };
import tools_cli_parse from "./tools/cli/parse.lua" with { type: "text" };
import tools_cli_spec from "./tools/cli/spec.lua" with { type: "text" };
import tools_cli_suggest from "./tools/cli/suggest.lua" with { type: "text" };
import tools_cli_value from "./tools/cli/value.lua" with { type: "text" };
import tools_config from "./tools/config.lua" with { type: "text" };
import tools_config_documents from "./tools/config/documents.lua" with { type: "text" };
import tools_dotfiles from "./tools/dotfiles.lua" with { type: "text" };
import tools_dotfiles_apply from "./tools/dotfiles/apply.lua" with { type: "text" };
import tools_dotfiles_disk from "./tools/dotfiles/disk.lua" with { type: "text" };
import tools_dotfiles_manifest from "./tools/dotfiles/manifest.lua" with { type: "text" };
import tools_dotfiles_paths from "./tools/dotfiles/paths.lua" with { type: "text" };
import tools_dotfiles_place from "./tools/dotfiles/place.lua" with { type: "text" };
import tools_dotfiles_revert from "./tools/dotfiles/revert.lua" with { type: "text" };
import tools_dotfiles_stored from "./tools/dotfiles/stored.lua" with { type: "text" };
import tools_ensure from "./tools/ensure.lua" with { type: "text" };
import tools_out from "./tools/out.lua" with { type: "text" };
import tools_platform from "./tools/platform.lua" with { type: "text" };
import tools_retry from "./tools/retry.lua" with { type: "text" };
import tools_task from "./tools/task.lua" with { type: "text" };
import tools_task_perform from "./tools/task/perform.lua" with { type: "text" };
import tools_task_plan from "./tools/task/plan.lua" with { type: "text" };
import tools_with from "./tools/with.lua" with { type: "text" };
import tools_with_proxy from "./tools/with/proxy.lua" with { type: "text" };
import tools_with_scope from "./tools/with/scope.lua" with { type: "text" };
import util_attempt from "./util/attempt.lua" with { type: "text" };
import util_copy from "./util/copy.lua" with { type: "text" };
import util_effective_uid from "./util/effective_uid.lua" with { type: "text" };
import util_expect from "./util/expect.lua" with { type: "text" };
import util_live from "./util/live.lua" with { type: "text" };
import util_raise from "./util/raise.lua" with { type: "text" };
import util_sfdisk_script from "./util/sfdisk/script.lua" with { type: "text" };
import util_sfdisk_translate from "./util/sfdisk/translate.lua" with { type: "text" };
import util_sfdisk_type_codes from "./util/sfdisk/type_codes.lua" with { type: "text" };
import util_wrapper_command from "./util/wrapper/command.lua" with { type: "text" };
import util_wrapper_core from "./util/wrapper/core.lua" with { type: "text" };
import util_wrapper_declaration from "./util/wrapper/declaration.lua" with { type: "text" };
import util_wrapper_definitions from "./util/wrapper/definitions.lua" with { type: "text" };
import util_wrapper_describe from "./util/wrapper/describe.lua" with { type: "text" };
import util_wrapper_families_compressors from "./util/wrapper/families/compressors.lua" with { type: "text" };
import util_wrapper_families_containers from "./util/wrapper/families/containers.lua" with { type: "text" };
import util_wrapper_families_coreutils from "./util/wrapper/families/coreutils.lua" with { type: "text" };
import util_wrapper_families_menus from "./util/wrapper/families/menus.lua" with { type: "text" };
import util_wrapper_families_network from "./util/wrapper/families/network.lua" with { type: "text" };
import util_wrapper_families_packages from "./util/wrapper/families/packages.lua" with { type: "text" };
import util_wrapper_families_pacman from "./util/wrapper/families/pacman.lua" with { type: "text" };
import util_wrapper_families_searchers from "./util/wrapper/families/searchers.lua" with { type: "text" };
import util_wrapper_input from "./util/wrapper/input.lua" with { type: "text" };
import util_wrapper_template from "./util/wrapper/template.lua" with { type: "text" };
import util_wrapper_types from "./util/wrapper/types.lua" with { type: "text" };

export const sources: Record<string, string> = {
  "app/apk.lua": app_apk,
  "app/aptget.lua": app_aptget,
  "app/archive.lua": app_archive,
  "app/awk.lua": app_awk,
  "app/bemenu.lua": app_bemenu,
  "app/blkid.lua": app_blkid,
  "app/cfdisk.lua": app_cfdisk,
  "app/chattr.lua": app_chattr,
  "app/chmod.lua": app_chmod,
  "app/chown.lua": app_chown,
  "app/chroot.lua": app_chroot,
  "app/compose.lua": app_compose,
  "app/cp.lua": app_cp,
  "app/curl.lua": app_curl,
  "app/dconf.lua": app_dconf,
  "app/dmenu.lua": app_dmenu,
  "app/dnf.lua": app_dnf,
  "app/docker.lua": app_docker,
  "app/dunst.lua": app_dunst,
  "app/efibootmgr.lua": app_efibootmgr,
  "app/fd.lua": app_fd,
  "app/feh.lua": app_feh,
  "app/find.lua": app_find,
  "app/fuzzel.lua": app_fuzzel,
  "app/git.lua": app_git,
  "app/grep.lua": app_grep,
  "app/gsettings.lua": app_gsettings,
  "app/gzip.lua": app_gzip,
  "app/ip.lua": app_ip,
  "app/jq.lua": app_jq,
  "app/kill.lua": app_kill,
  "app/ls.lua": app_ls,
  "app/lsblk.lua": app_lsblk,
  "app/mkdir.lua": app_mkdir,
  "app/mkfs.lua": app_mkfs,
  "app/mount.lua": app_mount,
  "app/mv.lua": app_mv,
  "app/pacman.lua": app_pacman,
  "app/ping.lua": app_ping,
  "app/playerctl.lua": app_playerctl,
  "app/podman.lua": app_podman,
  "app/rg.lua": app_rg,
  "app/rm.lua": app_rm,
  "app/rofi.lua": app_rofi,
  "app/rsync.lua": app_rsync,
  "app/sed.lua": app_sed,
  "app/sfdisk.lua": app_sfdisk,
  "app/sha256sum.lua": app_sha256sum,
  "app/ss.lua": app_ss,
  "app/ssh.lua": app_ssh,
  "app/swap.lua": app_swap,
  "app/swaybg.lua": app_swaybg,
  "app/systemd.lua": app_systemd,
  "app/tofi.lua": app_tofi,
  "app/traceroute.lua": app_traceroute,
  "app/unzip.lua": app_unzip,
  "app/wget.lua": app_wget,
  "app/wlcopy.lua": app_wlcopy,
  "app/wofi.lua": app_wofi,
  "app/xargs.lua": app_xargs,
  "app/xbps.lua": app_xbps,
  "app/xz.lua": app_xz,
  "app/yay.lua": app_yay,
  "app/zypper.lua": app_zypper,
  "test/assertions.lua": test_assertions,
  "test/console.lua": test_console,
  "test/difference.lua": test_difference,
  "test/discover.lua": test_discover,
  "test/runner.lua": test_runner,
  "test/skip.lua": test_skip,
  "test/suite.lua": test_suite,
  "test/tinytest.lua": test_tinytest,
  "tools/cli.lua": tools_cli,
  "tools/cli/help.lua": tools_cli_help,
  "tools/cli/level.lua": tools_cli_level,
  "tools/cli/parameters.lua": tools_cli_parameters,
  "tools/cli/parse.lua": tools_cli_parse,
  "tools/cli/spec.lua": tools_cli_spec,
  "tools/cli/suggest.lua": tools_cli_suggest,
  "tools/cli/value.lua": tools_cli_value,
  "tools/config.lua": tools_config,
  "tools/config/documents.lua": tools_config_documents,
  "tools/dotfiles.lua": tools_dotfiles,
  "tools/dotfiles/apply.lua": tools_dotfiles_apply,
  "tools/dotfiles/disk.lua": tools_dotfiles_disk,
  "tools/dotfiles/manifest.lua": tools_dotfiles_manifest,
  "tools/dotfiles/paths.lua": tools_dotfiles_paths,
  "tools/dotfiles/place.lua": tools_dotfiles_place,
  "tools/dotfiles/revert.lua": tools_dotfiles_revert,
  "tools/dotfiles/stored.lua": tools_dotfiles_stored,
  "tools/ensure.lua": tools_ensure,
  "tools/out.lua": tools_out,
  "tools/platform.lua": tools_platform,
  "tools/retry.lua": tools_retry,
  "tools/task.lua": tools_task,
  "tools/task/perform.lua": tools_task_perform,
  "tools/task/plan.lua": tools_task_plan,
  "tools/with.lua": tools_with,
  "tools/with/proxy.lua": tools_with_proxy,
  "tools/with/scope.lua": tools_with_scope,
  "util/attempt.lua": util_attempt,
  "util/copy.lua": util_copy,
  "util/effective_uid.lua": util_effective_uid,
  "util/expect.lua": util_expect,
  "util/live.lua": util_live,
  "util/raise.lua": util_raise,
  "util/sfdisk/script.lua": util_sfdisk_script,
  "util/sfdisk/translate.lua": util_sfdisk_translate,
  "util/sfdisk/type_codes.lua": util_sfdisk_type_codes,
  "util/wrapper/command.lua": util_wrapper_command,
  "util/wrapper/core.lua": util_wrapper_core,
  "util/wrapper/declaration.lua": util_wrapper_declaration,
  "util/wrapper/definitions.lua": util_wrapper_definitions,
  "util/wrapper/describe.lua": util_wrapper_describe,
  "util/wrapper/families/compressors.lua": util_wrapper_families_compressors,
  "util/wrapper/families/containers.lua": util_wrapper_families_containers,
  "util/wrapper/families/coreutils.lua": util_wrapper_families_coreutils,
  "util/wrapper/families/menus.lua": util_wrapper_families_menus,
  "util/wrapper/families/network.lua": util_wrapper_families_network,
  "util/wrapper/families/packages.lua": util_wrapper_families_packages,
  "util/wrapper/families/pacman.lua": util_wrapper_families_pacman,
  "util/wrapper/families/searchers.lua": util_wrapper_families_searchers,
  "util/wrapper/input.lua": util_wrapper_input,
  "util/wrapper/template.lua": util_wrapper_template,
  "util/wrapper/types.lua": util_wrapper_types,
};
