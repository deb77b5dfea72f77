#!/bin/sh
# Starts a count-down of the given MMSS on every DC-Digital display of group A.
set -eu
printf 'TD1%sA*' "$1" >"$SERIALGLOW_PORT"
