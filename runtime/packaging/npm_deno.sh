  # npm has put Deno for this platform in a node_modules above this file.
  ward_folder=$(readlink -f "$0") || exit 3
  while [ "$ward_folder" ]; do
    ward_folder=${ward_folder%/*}
    for ward_deno in "$ward_folder"/node_modules/@deno/*/deno; do
      case $("$ward_deno" --version) in "deno @DENO_VERSION@ "*) cat "$ward_deno"; return ;; esac
    done
  done
  exit 4
