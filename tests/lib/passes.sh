# shellcheck shell=sh
# Prints the passes that --skip accepts, one to a line, as the hint after a wrong name lists them.
skippable_passes() {
  "$FECHO" build --skip '?' 2>&1 | tr '\n' ' ' | sed 's/.*These can: //' | tr -s ',. ' '\n'
}
