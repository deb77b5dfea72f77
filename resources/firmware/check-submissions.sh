#!/bin/sh
# Checks every .hex program in a folder against one scenario, and leaves a report and a picture beside each.
# For sources, points and a spreadsheet, use serialglow grade.
#
#   check-submissions.sh SCENARIO FOLDER [OPTION]...
scenario=${1:?give a scenario and a folder}
folder=${2:?give a folder}
shift 2
status=
for program in "$folder"/*.[Hh][Ee][Xx]; do
    case $program in
    *.[Ee][Ee][Pp].[Hh][Ee][Xx]) continue ;; # The EEPROM's contents, which are loaded with their program.
    esac
    [ -e "$program" ] || [ -L "$program" ] || continue
    name=${program%.*}
    if "${SERIALGLOW:-serialglow}" test "$scenario" --firmware "$program" --png "$name.png" "$@" >"$name.txt" 2>&1; then
        echo "pass  $program"
        status=${status:-0}
    else
        echo "FAIL  $program (see $name.txt)"
        status=1
    fi
done
[ -n "$status" ] || echo "$folder holds no .hex program" >&2
exit "${status:-1}"
