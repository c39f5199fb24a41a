"""Times whole runs of popt-extract, each in turn with its baseline, and prints medians as a Markdown table."""
import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

MIB = 1 << 20
TERRAIN = "levels/levl2017/terrain.png"

# It runs in a process of its own, because a child's peak memory starts from its parent's.
ZLIB_BASELINE = """
import sys, time, zlib
png = open(sys.argv[1], "rb").read()
rows = zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:])
start = time.perf_counter()
size = len(zlib.compress(rows, 6))
print(time.perf_counter() - start, size)
"""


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
        path.stat().st_size
        for path in folder.rglob("*")
        if path.is_file() and path.stat().st_mtime_ns != before.get(path)
    )
    return Result(seconds, usage.ru_maxrss * 1024, written)


def median(results: list[Result]) -> Result:
    return Result(
        *(statistics.median(getattr(result, name) for result in results) for name in ["seconds", "peak", "written"])
    )


def paired(ours: Job, baseline: Job, runs: int) -> tuple[Result, Result]:
    """The first pair only warms the caches."""
    pairs = [(ours(), baseline()) for _ in range(runs + 1)][1:]
    return median([pair[0] for pair in pairs]), median([pair[1] for pair in pairs])


def row(job: str, ours: Result, baseline: Result, against: str, *targets: tuple[str, float, float]) -> None:
    """Each target is a name, the measured value and the most that it may be."""
    verdicts = "; ".join(
        f"{name} {value:.3g} (at most {limit:.3g}){'' if value <= limit else ' **missed**'}"
        for name, value, limit in targets
    )
    print(
        f"| {job} | {1000 * ours.seconds:.0f} ms | {ours.peak / MIB:.0f} MiB | {ours.written / MIB:.1f} MiB "
        f"| {against}, {1000 * baseline.seconds:.0f} ms | {verdicts or 'needs --peer'} |",
        flush=True,
    )


def find(game: Path, name: str) -> Path:
    for path in sorted(game.rglob("*")):
        if path.name.lower() == name:
            return path
    sys.exit(f"error: {game}: expected {name} in it")


def copy_levels(game: Path, target: Path, copies: int) -> Path:
    target.mkdir()
    for path in game.rglob("*"):
        if path.name.lower().startswith("levl2") and path.suffix.lower() in [".dat", ".hdr"]:
            for copy in range(copies):
                shutil.copyfile(path, target / f"levl{int(path.stem[4:]) + 1000 * copy}{path.suffix}")
    return target


def measure(tool: Path, game: Path, peer: Path | None, runs: int, work: Path) -> None:
    def ours(*arguments: object, threads: int = 2, fresh: bool = True) -> Job:
        return lambda: timed([tool, *arguments, "-q", "-j", threads], work / f"ours{threads}", fresh)

    def theirs(*command: object) -> Job:
        return lambda: timed(command, work / "theirs")

    def zlib_baseline() -> Result:
        seconds, size = subprocess.check_output([sys.executable, "-c", ZLIB_BASELINE, work / "terrain.png"]).split()
        return Result(float(seconds), 0, int(size))

    def against_land(
        name: str, job: Job, limit: float, count: int, most_mib: float = 0, *more: tuple[str, float, float]
    ) -> None:
        a, b = paired(job, theirs(peer, "land", 17) if peer else zlib_baseline, count)
        memory = [("MiB", a.peak / MIB, most_mib)] if most_mib else []
        row(name, a, b, "peer land" if peer else "zlib 6", ("time ratio", a.seconds / b.seconds, limit), *memory, *more)

    print("| Job | Time | Peak memory | Written | Baseline | Targets |\n|---|---|---|---|---|---|")
    few = max(1, runs // 4)
    ours(game, "--only", TERRAIN)()
    size = Path(shutil.copy(work / "ours2/extracted" / TERRAIN, work)).stat().st_size
    against_land(
        f"`--only {TERRAIN}`",
        ours(game, "--only", TERRAIN),
        1 / 8,
        runs,
        64,
        ("size over zlib 6", size / zlib_baseline().written, 1.1),
    )

    sheet = ours(game, "--only", "sprites/hspr0-0")
    a, b = paired(
        sheet,
        theirs(peer, "psfb", "--path", find(game, "hspr0-0.dat"), "--palette", find(game, "pal0-c.dat"))
        if peer
        else zlib_baseline,
        runs,
    )
    row(
        "`--only sprites/hspr0-0`",
        a,
        b,
        "peer sheet" if peer else "zlib 6",
        *([("time ratio", a.seconds / b.seconds, 0.5)] if peer else []),
    )

    against_land("The whole game", ours(game), 15, few, 512)
    a, b = paired(ours(game), ours(game, threads=1), few)
    row("The whole game, 2 threads", a, b, "1 thread", ("time ratio", a.seconds / b.seconds, 1 / 1.7))
    against_land("The same again, into the same folder", ours(game, fresh=False), 1, runs)
    against_land(
        "`view` at 1920x1080",
        ours("view", find(game, "levl2017.dat"), "--size", "1920x1080", "-o", "view.png"),
        0.2,
        runs,
    )
    against_land(
        "Atmosphere at 4096x2048 to EXR",
        ours("sky", "--model", "atmosphere", "--size", "4096x2048", "-o", "sky.exr"),
        4,
        few,
    )
    a, b = paired(ours("--version"), theirs("true"), runs)
    row("`--version`", a, b, "`true`", ("ms more", 1000 * (a.seconds - b.seconds), 10))

    many, once = (ours(copy_levels(game, work / f"levels{copies}", copies), "--game", game) for copies in [10, 1])
    a, b = paired(many, once, few)
    row(
        "Ten times the levels",
        a,
        b,
        "once",
        ("time ratio", a.seconds / b.seconds, 11),
        ("memory ratio", a.peak / b.peak, 1.3),
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench.sh", description=__doc__)
    parser.add_argument("tool", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("game", type=Path, help="an install with level 2017")
    parser.add_argument(
        "--peer", type=Path, help="pop_res, set up to read the same game; without it the baseline is zlib level 6"
    )
    parser.add_argument(
        "--runs", type=int, default=15, help="pairs for each short job; long jobs get a quarter as many"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="popt-bench-") as work:
        measure(
            options.tool.resolve(),
            options.game.resolve(),
            options.peer and options.peer.resolve(),
            max(1, options.runs),
            Path(work),
        )


if __name__ == "__main__":
    main()
