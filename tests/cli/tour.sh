#!/bin/sh
# Each command in docs/tour.md prints what the page shows. A line of `...` stands for any lines.
set -eu
work=$PWD
fecho_folder=$(dirname "$FECHO")

awk '
  /^```/ { inside = ($0 == "```console"); next }
  inside && /^\$ / { n++; print substr($0, 3) >(n ".command"); printf "" >(n ".shown"); next }
  inside { print >(n ".shown") }
' "$TEST_ROOT/../docs/tour.md"

# The numbers that make symbols unique change with the library.
without_ids() { sed 's|\([a-z0-9]\)[/_][0-9][0-9]*|\1|g' "$1"; }

matches() {
  awk '
    function fits(s, a) {
      for (; s <= shown_count && shown[s] != "..."; s++)
        if (a > actual_count || shown[s] "" != actual[a++] "") return 0
      if (s > shown_count) return a > actual_count
      for (; a <= actual_count + 1; a++)
        if (fits(s + 1, a)) return 1
      return 0
    }
    FILENAME == ARGV[1] { shown[++shown_count] = $0; next }
    { actual[++actual_count] = $0 }
    END { exit !fits(1, 1) }
  ' "$1" "$2"
}

status=0
for command in *.command; do
  (cd "$TEST_ROOT/../examples" && PATH=$fecho_folder:$PATH sh "$work/$command") >printed 2>&1 || true
  without_ids "${command%.command}.shown" >shown
  without_ids printed >actual
  matches shown actual && continue
  echo "docs/tour.md is out of date at: $(cat "$command")"
  diff shown actual || status=1
done
exit $status
