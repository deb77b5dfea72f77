"""Checks that each source of a unity build also compiles alone. The argument is the build folder."""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def commands_in(build):
    for entry in json.loads((build / "compile_commands.json").read_text()):
        if "/Unity/" in entry["file"]:
            words = shlex.split(entry["command"])
            for source in re.findall(r'#include "(.*)"', Path(entry["file"]).read_text()):
                yield [*words[:words.index("-o")], "-fsyntax-only", source]


commands = list(commands_in(Path(sys.argv[1])))
with ThreadPoolExecutor(os.cpu_count()) as pool:
    failures = sum(status != 0 for status in pool.map(subprocess.call, commands))
sys.exit(f"{failures} of {len(commands)} files do not compile alone" if failures or not commands else 0)
