#!/bin/sh
# Checks every .hex file in a folder against one scenario, and leaves a report and a picture beside each.
#
#   check-submissions.sh SCENARIO FOLDER [OPTION]...
scenario=${1:?give a scenario and a folder}
folder=${2:?give a folder}
shift 2
status=0
for program in "$folder"/*.hex; do
    name=${program%.hex}
    if "${SERIALGLOW:-serialglow}" test "$scenario" --firmware "$program" --png "$name.png" "$@" >"$name.txt" 2>&1; then
        echo "pass  $program"
    else
        echo "FAIL  $program (see $name.txt)"
        status=1
    fi
done
exit $status
