#!/bin/sh
# Ward: this script, then Deno and the bundled program, which the first run unpacks into a private cache.
# A later run starts no process it can do without. Variables have a prefix, as any of them might be exported.

# Unpacked files are dated just before the folder "intact", so one that was written to since is newer.
ward_is_ready() {
  ward_dir=$1/@RUNTIME_HASH@
  [ -O "$1" ] && [ ! -h "$1" ] && [ -O "$ward_dir" ] && [ -d "$ward_dir/intact" ] &&
    [ -x "$ward_dir/ward" ] && [ -s "$ward_dir/ward" ] && [ "$ward_dir/ward" -ot "$ward_dir/intact" ] &&
    [ -s "$ward_dir/@PROGRAM_HASH@.js" ] && [ "$ward_dir/@PROGRAM_HASH@.js" -ot "$ward_dir/intact" ]
}

# NAME OFFSET SIZE CHECKSUM. The rename is atomic, so several first runs can do this at once.
ward_extract() {
  [ -f "$ward_dir/$1" ] && [ -x "$ward_dir/$1" ] && [ -s "$ward_dir/$1" ] &&
    [ "$ward_dir/$1" -ot "$ward_dir/intact" ] && return
  ward_part=$(mktemp "$ward_dir/part.XXXXXX") && chmod 700 "$ward_part" && [ -x "$ward_part" ] || return
  tail -c "+$(($2 + 1))" <"$0" | head -c "$3" >"$ward_part" && touch -t 200001010000 "$ward_part" || return
  [ ! -d "$ward_dir/$1" ] || rm -rf "${ward_dir:?}/$1"
  mv -f "$ward_part" "$ward_dir/$1"
}

ward_unpack() (
  umask 077
  PATH=/usr/bin:/bin:$PATH
  ward_dir=$1/@RUNTIME_HASH@
  trap 'rm -f "$ward_part"' EXIT
  mkdir -p "$1" && [ -O "$1" ] && [ ! -h "$1" ] && chmod 700 "$1" &&
    mkdir -p "$ward_dir/intact" && touch -t 200001030000 "$ward_dir/intact" &&
    ward_extract ward @RUNTIME_OFFSET@ @RUNTIME_SIZE@ &&
    ward_extract @PROGRAM_HASH@.js @PROGRAM_OFFSET@ @PROGRAM_SIZE@
) </dev/null >/dev/null 2>&1

ward_find_cache() {
  ward_home=${XDG_CACHE_HOME:-$HOME/.cache}
  ward_is_ready "$ward_home/ward" && return
  ward_unpack "$ward_home/ward" && ward_is_ready "$ward_home/ward" && return
  echo "ward: cannot unpack itself into $ward_home/ward" >&2
  exit 126
}
ward_find_cache

{
  WARD_LAUNCH_ORIGINAL=$(LC_ALL=C command -p sed -zE '
    /^(PWD|OLDPWD|SHLVL|_|IFS|PS[124]|OPTIND|PPID|LINENO)=/!{/^[A-Za-z_][A-Za-z0-9_]*=/d}
    s/%/%p/g; s/$/%;/' "/proc/$$/environ" && echo .)
} 2>/dev/null

WARD_LAUNCH_HIDDEN=
set -f
for ward_name in $(export -p); do
  ward_name=${ward_name%%=*}
  case $ward_name in
    *[!A-Z0-9_]*) ;;
    DENO_* | NODE_* | OTEL_*)
      eval "[ \"\${$ward_name+set}\" ] && export WARD_LAUNCH_SAVED_$ward_name=\"\$$ward_name\"" || continue
      unset "$ward_name"
      WARD_LAUNCH_HIDDEN="$WARD_LAUNCH_HIDDEN $ward_name"
      ;;
  esac
done

export WARD_LAUNCH_ORIGINAL WARD_LAUNCH_HIDDEN \
  WARD_LAUNCH_ADDED="DENO_DIR DENO_NO_UPDATE_CHECK DENO_NO_PACKAGE_JSON DENO_DISABLE_NODE_SHIM" \
  DENO_DIR="$ward_dir/deno" DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 DENO_DISABLE_NODE_SHIM=1
exec "$ward_dir/ward" run -A --quiet --no-config --no-lock --unstable-worker-options \
  "$ward_dir/@PROGRAM_HASH@.js" "$@"
