#!/bin/sh
# Ward. After this script come Deno and the program, which the first run unpacks into a private cache.
# Later runs start as few processes as they can. Every variable has a prefix, since any other may be exported.

ward_flags="run -A --quiet --no-config --no-lock --no-npm --unstable-worker-options --unstable-raw-imports"
# With this much room for new objects, a short script ends before the first garbage collection.
ward_flags="$ward_flags --v8-flags=--min-semi-space-size=8"
# V8's best compiler would take a second core for code that is about to end, so it starts later than it likes.
ward_flags="$ward_flags,--invocation-count-for-turbofan=30000,--wasm-tiering-budget=50000000"
ward_settings="DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 DENO_DISABLE_NODE_SHIM=1"
# One heap that grows in large steps spares a start a sixth of its page faults.
ward_malloc=glibc.malloc.arena_max=1:glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304
[ "${GLIBC_TUNABLES+set}" ] || ward_settings="$ward_settings GLIBC_TUNABLES=$ward_malloc"

# Unpacked files are dated before the folder "intact", so one that has been written to since is newer.
ward_is_intact() {
  [ -f "$1" ] && [ -O "$1" ] && [ -s "$1" ] && [ -r "$1" ] && [ "$1" -ot "$ward_root/intact" ]
}

ward_has_deno() {
  [ -O "$ward_root" ] && ward_is_intact "$ward_root/ward" && [ -x "$ward_root/ward" ]
}

ward_has_program() {
  [ -O "$ward_program" ] && ward_is_intact "$ward_program/main.js" && ward_is_intact "$ward_program/parts.bin" &&
    ward_is_intact "$ward_program/embedded.js" && [ ! "$ward_program/deno/v8_code_cache_v2" -nt "$ward_root/intact" ]
}

# Root trusts a path only if it owns every step of it: under sudo, HOME may be someone else's.
ward_is_trusted() {
  case $1 in /*) ;; *) return 1 ;; esac
  [ -O / ] || return 0
  ward_step= ward_rest=${1#/}/
  while [ "$ward_rest" ]; do
    ward_step=$ward_step/${ward_rest%%/*} ward_rest=${ward_rest#*/}
    [ -O "$ward_step" ] || { [ ! -e "$ward_step" ] && [ ! -h "$ward_step" ]; } || return
  done
}

# Whether no one else can rename the folder or one above it.
ward_is_private() (
  cd -P "$1" && ward_is_trusted "$PWD" && ward_user=$(id -u) || exit
  while [ -z "$(find . -prune \( -perm -002 ! -perm -1000 -o ! -user "$ward_user" ! -user 0 \))" ]; do
    [ . -ef .. ] && exit
    cd -P .. || exit
  done
  exit 1
)

# OFFSET SIZE
ward_slice() {
  tail -c "+$((@LAUNCHER_SIZE@ + $1 + 1))" <"$0" | head -c "$2"
}

ward_print_deno() {
@PRINT_DENO@
}

# Each piece is made aside and renamed into place, so several first runs can do this at once.
# Exits with 3 if this file is damaged, and with 4 if npm has not installed Deno.
ward_unpack() (
  umask 077
  PATH=/usr/bin:/bin:$PATH
  mkdir -p "$1" && [ -O "$1" ] && [ ! -h "$1" ] && chmod 700 "$1" && ward_is_private "$1" || exit 1
  # On a noexec mount this stays behind, to spare later runs the attempt.
  ward_probe=$(mktemp "$1/probe.XXXXXX") && chmod 700 "$ward_probe" || exit 1
  [ -x "$ward_probe" ] || { mv -f "$ward_probe" "$1/noexec"; exit 1; }
  rm -f "$ward_probe"
  [ "$(ward_slice 0 @PAYLOAD_SIZE@ | cksum)" = "@PAYLOAD_CKSUM@" ] || exit 3

  [ -d "$ward_root" ] && [ -O "$ward_root" ] || [ ! -e "$ward_root" ] || rm -rf "$ward_root"
  [ ! -f "$ward_root/intact" ] || rm -f "$ward_root/intact"
  mkdir -p "$ward_root/intact" && touch -t 200001030000 "$ward_root/intact" &&
    ward_work=$(mktemp -d "$ward_root/unpacking.XXXXXX") || exit 1
  trap 'rm -rf "$ward_work"' EXIT
  trap 'exit 1' HUP INT TERM

  if ! ward_has_deno; then
    ward_print_deno >"$ward_work/ward" || exit
    [ ! -d "$ward_root/ward" ] || rm -rf "$ward_root/ward"
    chmod 700 "$ward_work/ward" && touch -t 200001010000 "$ward_work/ward" &&
      mv -f "$ward_work/ward" "$ward_root/" || exit 1
  fi
  ward_has_program && exit

  ward_new=$ward_work/@PROGRAM_HASH@
  mkdir "$ward_new" || exit 1
  set -- @PROGRAM_FILES@
  while [ "$1" ]; do
    ward_slice "$2" "$3" >"$ward_new/$1" || exit 1
    shift 3
  done
  for ward_words in check "run --engine lua54" run; do
    (cd "$ward_new" && env -i HOME="$ward_new" DENO_DIR="$ward_new/deno" $ward_settings \
      "$ward_root/ward" $ward_flags warm_up.js $ward_words warm_up.lua)
  done
  touch -c -t 200001010000 "$ward_new"/* "$ward_new"/deno/* || exit 1
  # Another run may have put a sound one there meanwhile.
  [ ! -e "$ward_program" ] || ward_has_program || mv "$ward_program" "$ward_work/damaged"
  mv "$ward_new" "$ward_root/" || ward_has_program
) </dev/null >/dev/null 2>&1

ward_use_cache() {
  ward_root=$1/@DENO_HASH@
  ward_program=$ward_root/@PROGRAM_HASH@
  ward_is_trusted "$1" && [ ! -h "$1" ] || return
  [ -O "$1" ] && ward_has_deno && ward_has_program && return
  [ -x "$1/noexec" ] || [ ! -e "$1/noexec" ] || return
  ward_need_tools
  ward_unpack "$1"
  case $? in
    0) ;;
    3) ward_fail "$0 is damaged or incomplete; install it again" ;;
    4) ward_fail "found no Deno @DENO_VERSION@ that runs here in node_modules/@deno; install $0 again, with npm's optional dependencies" ;;
    *) return 1 ;;
  esac
}

# Anyone can take a name in a shared folder, so there may be several, and only ours count.
ward_use_temp() {
  [ -d "$1" ] && ward_is_trusted "$1" || return
  for ward_cache in "$1"/ward-cache-*; do
    [ -O "$ward_cache" ] && [ ! -h "$ward_cache" ] && { ward_use_cache "$ward_cache"; return; }
  done
  ward_need_tools
  [ -w "$1" ] && ward_cache=$1/ward-cache-$(PATH=/usr/bin:/bin:$PATH && id -u) || return
  if [ -h "$ward_cache" ] || { [ -e "$ward_cache" ] && [ ! -O "$ward_cache" ]; }; then
    ward_cache=$(PATH=/usr/bin:/bin:$PATH && mktemp -d "$ward_cache.XXXXXX" 2>/dev/null) || return
  fi
  ward_use_cache "$ward_cache"
}

ward_need_tools() {
  ward_missing=$(
    PATH=/usr/bin:/bin:$PATH
    for ward_tool in @TOOLS@; do command -v "$ward_tool" >/dev/null || printf ', %s' "$ward_tool"; done
  )
  [ ! "$ward_missing" ] || ward_fail "cannot unpack itself without these programs: ${ward_missing#, }"
}

ward_fail() {
  printf 'ward: %s\n' "$1" >&2
  exit 126
}

{ [ "$XDG_CACHE_HOME" ] && ward_use_cache "$XDG_CACHE_HOME/ward"; } ||
  { [ -O "$HOME" ] && { [ -w "$HOME" ] || [ -d "$HOME/.cache" ]; } && ward_use_cache "$HOME/.cache/ward"; } ||
  ward_use_temp "$TMPDIR" || ward_use_temp /tmp || ward_use_temp /var/tmp ||
  ward_fail "found nowhere to unpack itself; set XDG_CACHE_HOME to a folder that has room, allows programs to run and is yours alone"

# The shell has already changed or dropped some variables. Linux still knows what they were, and they are listed
# one to a line. The first line is the limit on open files, which Deno is about to raise.
set -f
if {
  ward_listing=$(
    ulimit -Sn
    export PATH=/usr/bin:/bin:$PATH LC_ALL=C
    exec sed -zE '/^(DENO_|NODE_|OTEL_|(PWD|OLDPWD|SHLVL|_|IFS|PS[124]|OPTIND|PPID|LINENO|SHELLOPTS)=)/!{
      /^[A-Za-z_][A-Za-z0-9_]*=/d
    }; s/%/%p/g; s/\n/%n/g; s/$/\n/' "/proc/$$/environ"
  )
} 2>/dev/null; then
  # One variable could not hold them all: Linux allows each 128 KB.
  ward_count=0 ward_blanks=$IFS IFS='
'
  for ward_line in $ward_listing; do
    ward_count=$((ward_count + 1))
    export "WARD_LAUNCH_LINE_$ward_count=$ward_line"
  done
  IFS=$ward_blanks
  export WARD_LAUNCH_LINES=$ward_count
else
  ward_listing="$ward_listing $(export -p)"
fi
export WARD_LAUNCH_OPEN_FILES="${ward_listing%%[!0-9]*}"

# What is meant for the user's own Deno is kept from this one. The program puts it all back.
ward_hide() {
  eval "[ \"\${$1+set}\" ] && export WARD_LAUNCH_SAVED_$1=\"\$$1\"" || return
  unset "$1"
  WARD_LAUNCH_HIDDEN="$WARD_LAUNCH_HIDDEN $1"
}
export WARD_LAUNCH_HIDDEN= WARD_LAUNCH_ADDED="DENO_DIR $ward_settings"
for ward_word in $ward_listing; do
  case ${ward_word%%=*} in
    *[!A-Z0-9_]*) ;;
    DENO_* | NODE_* | OTEL_*) ward_hide "${ward_word%%=*}" ;;
  esac
done
# A mistake in ~/.npmrc would stop Deno. Without HOME it looks the folder up.
if [ ! "$HOME" ] || [ -e "$HOME/.npmrc" ]; then
  ward_hide HOME
  export HOME="$ward_program" WARD_LAUNCH_ADDED="HOME $WARD_LAUNCH_ADDED"
fi

# Deno cannot start in a directory that has been deleted. The program goes back there by a spare descriptor.
if [ ! . -ef "$PWD" ] && [ -r . ]; then
  for ward_fd in 9 8 7 6 5 4 3; do
    [ ! -e /dev/fd/$ward_fd ] && eval "exec $ward_fd<." && export WARD_LAUNCH_DIRECTORY=$ward_fd && cd / && break
  done
fi

export DENO_DIR="$ward_program/deno" $ward_settings
exec "$ward_root/ward" $ward_flags "$ward_program/main.js" "$@"
