#!/bin/sh
# No build overwrites a source, spoils the earlier output or leaves a temporary file.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

mkdir temporary out
export TMPDIR="$PWD/temporary"
echo 'let text = "first"' >words.ml
echo 'let () = print_string Words.text' >main.ml
cp main.ml script
ln words.ml hard_link
ln -s main.ml soft_link
for output in main.ml ./words.ml hard_link soft_link other.mli; do
  refuses 'names a source file' "$FECHO" build main.ml -o $output
done
refuses 'names a source file' "$FECHO" build script
refuses 'it is a folder' "$FECHO" build main.ml -o out
refuses 'does not exist' "$FECHO" build main.ml -o absent/program
cmp main.ml script

"$FECHO" build main.ml -o out/program
prints first out/program

echo 'let text = 2' >words.ml
refuses 'has type int' "$FECHO" build main.ml -o out/program
echo 'let text = "second"' >words.ml
refuses 'false failed' env FECHO_CC=false CC=false "$FECHO" build main.ml -o out/program

# This toolchain has the build interrupted while it is at work.
cat >slow_cc <<'END'
#!/bin/sh
kill -TERM $PPID
exec sleep 60
END
chmod +x slow_cc
if FECHO_CC=./slow_cc CC=./slow_cc "$FECHO" build main.ml -o out/program; then fail "not interrupted"; fi

prints first out/program
prints program ls -A out
prints second "$FECHO" run main.ml
is_empty temporary
