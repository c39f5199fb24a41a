"""Runs a script of tests/tools/in_blender.py in headless Blender."""
import json
import os

from support import ROOT, run


def blender(task, *arguments):
    # Debian's Blender embeds the system's Python, and must not find another one first.
    result = run(
        "--background",
        "--factory-startup",
        "--python-exit-code",
        1,
        "--python",
        ROOT / "tests/tools/in_blender.py",
        "--",
        task,
        *arguments,
        tool="blender",
        env={"PATH": "/usr/bin:" + os.environ["PATH"]}
    )
    return json.loads(next(line for line in result.stdout.splitlines() if line.startswith("RESULT "))[7:])
