#!/bin/sh
# Runs programs of tests/run from the parse tree and from the typed tree that OCaml makes of each.
#   run.sh FECHO FILE.ml...
# It uses the ocamlc on the PATH, and leaves out a program which that refuses.
set -eu
fecho=$(realpath "$1")
shift
release=$(ocamlc -version | cut -d. -f1,2)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cat >"$scratch/keep" <<'END'
#!/bin/sh
cp "$1" "$2" && cp "$1" parse_tree
END
chmod +x "$scratch/keep"

run() { "$fecho" run --machine --ocaml "$release" -w -a "$1" </dev/null 2>&1 || echo "exit $?"; }

passed=0
failed=0
for program in "$@"; do
  name=$(basename "$program" .ml)
  cp "$program" "$scratch"
  (cd "$scratch" && ocamlc -w -a -c -bin-annot -ppx ./keep "$name.ml" 2>/dev/null) || continue
  (cd "$scratch" && run "$name.ml" >wanted)
  for tree in parse_tree "$name.cmt"; do
    if (cd "$scratch" && cp "$tree" "$name.ml" && run "$name.ml" >got && cmp -s wanted got); then
      passed=$((passed + 1))
    else
      echo "FAIL $program from its $tree"
      diff "$scratch/wanted" "$scratch/got" | grep '^>' | head -n 5 || true
      failed=$((failed + 1))
    fi
  done
done
echo "$passed passed, $failed failed"
[ "$passed" -gt 0 ] && [ "$failed" -eq 0 ]
