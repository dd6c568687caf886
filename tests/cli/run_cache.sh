#!/bin/sh
# An unchanged program starts without the toolchain; a stale or damaged entry is never used.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

cat >counting_cc <<'END'
#!/bin/sh
echo >>compilations
exec cc "$@"
END
chmod +x counting_cc
export FECHO_CC=./counting_cc CC=./counting_cc XDG_CACHE_HOME="$PWD/cache"

# runs compiled|cached TEXT [ARGUMENT...]
runs() {
  how=$1 text=$2
  shift 2
  rm -f compilations
  prints "$text" "$FECHO" run main.ml "$@"
  if [ -e compilations ]; then was=compiled; else was=cached; fi
  [ $was = "$how" ] || fail "the run that prints $text was $was"
}

echo 'let text = "one"' >words.ml
echo 'let () = let unused = 0 in print_string (Words.text ^ Int.to_string 1)' >main.ml
runs compiled one1
mv stderr first_warnings
runs cached one1 -- argument
grep -q unused stderr
cmp stderr first_warnings

# The same size and date, but other text.
cp -p words.ml earlier
echo 'let text = "two"' >words.ml
touch -r earlier words.ml
runs compiled two1
echo 'let to_string _ = "mine"' >int.ml
runs compiled twomine
rm int.ml
runs compiled two1

entry=$(find cache -type f)
printf damage | dd of="$entry" bs=1 seek=5000 conv=notrunc 2>/dev/null
runs compiled two1
: >"$entry"
runs compiled two1
runs cached two1
runs compiled two1 -O0
(export FECHO_CACHE=off && runs compiled two1)
(export XDG_CACHE_HOME="$PWD/main.ml" && runs compiled two1)

echo 'let () = Printf.printf "%b" (Sys.file_exists Sys.executable_name)' >itself.ml
prints true "$FECHO" run itself.ml

rm -r cache
for n in 1 2 3 4; do "$FECHO" run main.ml >out$n 2>/dev/null & done
wait
prints two1two1two1two1 cat out1 out2 out3 out4
runs cached two1
