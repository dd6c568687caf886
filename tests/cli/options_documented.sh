#!/bin/sh
# Every command, option, stage and target in --help is in the manual page and in docs/usage.md.
set -eu
# shellcheck source=tests/lib/expect.sh
. "$TEST_ROOT/lib/expect.sh"

"$FECHO" --help >help
sed 's/\\-/-/g' "$TEST_ROOT/../packaging/fecho.1" >manual
sed -n -e 's/^  \([^ ]*\) .*/\1/p' -e 's/^Stages to .*: //p' -e 's/^Targets: //p' help | tr ' ' '\n' >words
grep -q -x -e --unsafe words
while read -r word; do
  grep -q -F -e "$word" manual || fail "the manual page lacks $word"
  grep -q -F -e "$word" "$TEST_ROOT/../docs/usage.md" || fail "docs/usage.md lacks $word"
done <words
