"""Times processes, each in turn with those that it is compared with."""
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence


@dataclass
class Result:
    seconds: float
    peak: float = 0
    written: float = 0


Job = Callable[[], Result]


def timed(command: Sequence[object], folder: Path, fresh: bool = True) -> Result:
    """One run in `folder`, where its standard output goes too. Earlier writes are flushed first."""
    if fresh:
        shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(exist_ok=True)
    before = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    os.sync()
    with open(folder / "stdout", "wb") as output:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=output, cwd=folder)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"error: {' '.join(map(str, command))}: exit code {process.returncode}")
    written = sum(
        path.stat().st_size for path in folder.rglob("*") if path.is_file() and path.stat().st_mtime_ns != before.get(path)
    )
    return Result(seconds, usage.ru_maxrss * 1024, written)


def median(results: Sequence[Result]) -> Result:
    return Result(
        *(statistics.median(getattr(result, name) for result in results) for name in ["seconds", "peak", "written"])
    )


def in_turn(jobs: Sequence[Job], runs: int) -> list[Result]:
    """Each job's medians. The first round only warms the caches. The order varies, as a job can slow the next one."""
    order = random.Random(0)
    results: list[list[Result]] = [[] for _ in jobs]
    for _ in range(runs + 1):
        for i in order.sample(range(len(jobs)), len(jobs)):
            results[i].append(jobs[i]())
    return [median(rounds[1:]) for rounds in results]
