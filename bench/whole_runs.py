"""Times whole runs of popt-extract, each in turn with its baseline, and prints medians as a Markdown table."""
import argparse
import functools
import json
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from timing import Job, Result, in_turn, timed

MIB = 1 << 20
LEVEL = "levl2017"
TERRAIN = f"levels/{LEVEL}/terrain.png"

# It runs in a process of its own, because a child's peak memory starts from its parent's.
ZLIB_BASELINE = """
import sys, time, zlib
png = open(sys.argv[1], "rb").read()
rows = zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:])
start = time.perf_counter()
size = len(zlib.compress(rows, 6))
print(time.perf_counter() - start, size)
"""


@dataclass(frozen=True)
class Build:
    """A program, and a folder for its runs."""

    tool: Path
    work: Path

    def job(self, *arguments: object, threads: int = 2, fresh: bool = True) -> Job:
        return lambda: timed([self.tool, *arguments, "-q", "-j", threads], self.work / f"threads{threads}", fresh)

    def pack_one_edit(self, game: Path) -> Job:
        """One thing is turned round in a level of a whole extraction. Each run makes the mod anew."""
        self.job(game, "-o", self.work / "edited")()
        path = self.work / "edited/levels" / LEVEL / "level.json"
        level = json.loads(path.read_text())
        thing = next(thing for thing in level["things"] if "angle" in thing)
        thing["angle"] = (thing["angle"] + 1024) % 2048
        path.write_text(json.dumps(level))
        return self.job("pack", self.work / "edited", "--game", game, "-o", "mod", "--strict")

    def further_frame(self, game: Path, renderer: str) -> Job:
        def run() -> Result:
            folder = self.work / "frames"
            result = timed([self.tool.with_name("popt-frames"), game, f"{LEVEL}.dat", renderer, 2], folder)
            return Result(float((folder / "stdout").read_text().split()[0]), result.peak)

        return run


@dataclass
class Baseline:
    name: str
    job: Job


@dataclass
class Target:
    name: str
    most: float
    value: Callable[[Result, Result], float]  # Of our result and the baseline's.

    def verdict(self, ours: Result, baseline: Result) -> str:
        value = self.value(ours, baseline)
        return f"{self.name} {value:.3g} (at most {self.most:.3g}){'' if value <= self.most else ' **missed**'}"


def time_ratio(most: float) -> Target:
    return Target("time ratio", most, lambda ours, baseline: ours.seconds / baseline.seconds)


def memory(most_mib: float) -> Target:
    return Target("MiB", most_mib, lambda ours, _: ours.peak / MIB)


def milliseconds(result: Result) -> str:
    return f"{1000 * result.seconds:.{1 if result.seconds < 0.01 else 0}f} ms"


def print_row(
    builds: list[Build], name: str, job: Callable[[Build], Job], baseline: Baseline, runs: int, *targets: Target
) -> None:
    ours, *others, base = in_turn([*map(job, builds), baseline.job], runs)
    cells = [name, milliseconds(ours), f"{ours.peak / MIB:.0f} MiB", f"{ours.written / MIB:.1f} MiB"]
    cells += [f"{baseline.name}, {milliseconds(base)}", "; ".join(target.verdict(ours, base) for target in targets)]
    cells += [f"{milliseconds(other)}, {other.peak / MIB:.0f} MiB, {other.written / MIB:.1f} MiB" for other in others]
    print(f"| {' | '.join(cells)} |", flush=True)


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


def measure(builds: list[Build], static: Build | None, game: Path, peer: Path | None, runs: int, work: Path) -> None:
    def theirs(*command: object) -> Job:
        return lambda: timed(command, work / "theirs")

    def zlib_6() -> Result:
        seconds, size = subprocess.check_output([sys.executable, "-c", ZLIB_BASELINE, terrain]).split()
        return Result(float(seconds), 0, int(size))

    def ours(*arguments: object, fresh: bool = True) -> Callable[[Build], Job]:
        return lambda build: build.job(*arguments, fresh=fresh)

    ordinary, few, row = builds[0], max(1, runs // 4), functools.partial(print_row, builds)
    ordinary.job(game, "--only", TERRAIN, "-o", work / "texture")()
    terrain = work / "texture" / TERRAIN
    size = Target("size over zlib 6", 1.1, lambda *_: terrain.stat().st_size / zlib_6().written)
    land = Baseline("peer land", theirs(peer, "land", 17)) if peer else Baseline("zlib 6", zlib_6)
    sheet = Baseline(
        "peer sheet", theirs(peer, "psfb", "--path", find(game, "hspr0-0.dat"), "--palette", find(game, "pal0-c.dat"))
    )

    heads = ["Job", "Time", "Peak memory", "Written", "Baseline", "Targets"] + ["The other build"] * len(builds[1:])
    print(f"| {' | '.join(heads)} |\n|{'---|' * len(heads)}")
    row("The whole game", ours(game), land, few, time_ratio(8), memory(256))
    row(f"`--only {TERRAIN}`", ours(game, "--only", TERRAIN), land, runs, time_ratio(1 / 8), size, memory(64))
    sprites = ours(game, "--only", "sprites/hspr0-0")
    row("`--only sprites/hspr0-0`", sprites, sheet if peer else land, runs, *([time_ratio(1 / 2)] if peer else []))
    row("`pack` after one edit", lambda build: build.pack_one_edit(game), land, runs, time_ratio(1))
    row("A further frame, software", lambda build: build.further_frame(game, "software"), land, few, time_ratio(1 / 40))
    row("A further frame, Direct3D", lambda build: build.further_frame(game, "d3d"), land, few, time_ratio(1 / 10))
    if static:
        baseline = Baseline("ordinary build", ordinary.job(game))
        print_row([static], "The whole game, static download", ours(game), baseline, few, time_ratio(1.1))
    alone = Baseline("1 thread", ordinary.job(game, threads=1))
    row("The whole game, 2 threads", ours(game), alone, few, time_ratio(1 / 1.7))
    row("The same again, into the same folder", ours(game, fresh=False), land, runs, time_ratio(1))
    view = ours("view", find(game, f"{LEVEL}.dat"), "--size", "1920x1080", "-o", "view.png")
    row("`view` at 1920x1080", view, land, runs, time_ratio(1 / 5))
    sky = ours("sky", "--model", "atmosphere", "--size", "4096x2048", "-o", "sky.exr")
    row("Atmosphere at 4096x2048 to EXR", sky, land, few, time_ratio(4))
    extra = Target("ms more", 10, lambda ours, baseline: 1000 * (ours.seconds - baseline.seconds))
    row("`--version`", ours("--version"), Baseline("`true`", theirs("true")), runs, extra)
    many, once = (ours(copy_levels(game, work / f"levels{copies}", copies), "--game", game) for copies in [10, 1])
    growth = Target("memory ratio", 1.3, lambda ours, baseline: ours.peak / baseline.peak)
    row("Ten times the levels", many, Baseline("once", once(ordinary)), few, time_ratio(11), growth)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench.sh", description=__doc__)
    parser.add_argument("tool", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("game", type=Path, help="an install with level 2017")
    parser.add_argument(
        "--peer", type=Path, help="pop_res, set up to read the same game; without it the baseline is zlib level 6"
    )
    parser.add_argument("--static", type=Path, help="the popt-extract of the Linux download, which adds a row")
    parser.add_argument("--other", type=Path, help="another build's popt-extract, beside its popt-frames; adds a column")
    parser.add_argument("--runs", type=int, default=15, help="rounds for each short job; long jobs get a quarter as many")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="popt-bench-") as work:

        def build(tool: Path) -> Build:
            return Build(tool.resolve(), Path(tempfile.mkdtemp(dir=work)))

        measure(
            [build(tool) for tool in [options.tool, options.other] if tool],
            options.static and build(options.static),
            options.game.resolve(),
            options.peer and options.peer.resolve(),
            max(1, options.runs),
            Path(work),
        )


if __name__ == "__main__":
    main()
