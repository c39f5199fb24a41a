#!/usr/bin/env python3
"""Renders the scenes of real screenshots, prints how close they come, and writes each pair side by side.

Usage: compare_screenshots.py CORPUS FOLDER [TOOL]. docs/testing.md says what CORPUS holds.
"""
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image  # type: ignore[import]

Pixels = NDArray[np.float64]
Rectangle = tuple[int, int, int, int]  # Left, top, right and bottom, with the ends excluded.


@dataclass
class Scene:
    name: str
    screenshot: str
    command: str  # Paths in it are from the corpus.
    parts: dict[str, list[Rectangle]]
    offset: tuple[int, int] = (0, 0)  # Where the render's corner lies in the screenshot.
    tolerance: int = 0  # Levels of a channel within which two pixels are equal.


@dataclass
class Measure:
    pixels: int
    unequal: int
    detail: float  # The correlation of what is left of the brightness after taking out its 5 x 5 mean.
    error: float  # The mean difference of a channel, after the best linear map of the render's colours.


def direct3d(number: int, level: int, camera: str, parts: dict[str, list[Rectangle]]) -> Scene:
    """People have walked off by the time of any screenshot, so they are left out."""
    at, heading, tick, sun, pose = camera.split()
    command = (
        f"view shots/winter/LEVELS/levl{level}.dat --game winter --renderer d3d --depth 16 --native --size 1600x900"
        f" --at {at} --heading {heading} --tick {tick} --sun-step {sun} --pose {pose} --no-people"
    )
    return Scene(f"SeaWin{number}", f"winter/Images/SeaWin{number}.png", command, parts)


SCENES = [
    Scene(
        "spring",
        "shots/spring/software.png",
        "view shots/spring/Levels/levl2007.dat --game spring --game winter --native --size 1130x820"
        " --at 111.5083,64.6626 --heading 61.00 --tick 239",
        {
            "land": [(150, 450, 440, 550), (290, 270, 440, 450), (1040, 600, 1280, 720)],
            "sea": [(620, 290, 920, 630)],
            "trees": [(150, 280, 300, 460)],
        },
        offset=(150, -100),
    ),
    Scene(
        "spring-sky",
        "shots/spring/software.png",
        "sky spring --game winter --theme q --projection band --size 1280x630 --panel 150 --build patched"
        " --pose 1971,32234,29070",
        {"sky": [(150, 0, 1280, 82), (150, 82, 780, 150), (150, 150, 480, 176), (270, 176, 410, 197)]},
    ),
    # This screenshot's channels are all 2 or 3 below the palette's. No two of its sky's colours are closer than 8.
    Scene(
        "retail-sky",
        "shots/retail/software.png",
        "sky winter --theme b --projection band --size 640x195 --panel --pose 1856,59688,33554",
        {"sky": [(100, 0, 640, 96), (100, 96, 410, 144), (100, 144, 200, 160)]},
        tolerance=3,
    ),
    direct3d(
        1,
        2001,
        "93.9009,63.8188 107.23 0 102 298,62400,21168",
        {
            "ground": [(800, 420, 1000, 620), (620, 780, 1060, 900), (1200, 240, 1500, 400)],
            "tree": [(440, 700, 570, 850)],
            "sky": [(0, 0, 660, 180), (780, 0, 1600, 180)],
        },
    ),
    direct3d(
        3,
        2004,
        "116.1138,96.1489 343.12 124 111 938,1584,3456",
        {"ground": [(420, 330, 1100, 570), (760, 570, 1200, 700), (200, 740, 700, 880)], "sky": [(0, 0, 1600, 80)]},
    ),
    direct3d(
        5,
        2006,
        "15.9614,63.5454 255.59 0 140 1599,43888,62592",
        {
            "ground": [(0, 310, 200, 440), (480, 360, 740, 520), (300, 200, 560, 270)],
            "tree": [(1335, 505, 1435, 600)],
            "sky": [(0, 0, 1600, 90)],
        },
    ),
    direct3d(
        6,
        2008,
        "49.2974,73.7231 135.00 28 216 1229,56480,36096",
        {
            "ground": [(280, 480, 460, 900), (1100, 330, 1400, 900)],
            "sea": [(620, 270, 1050, 900)],
            "trees": [(0, 450, 260, 740), (1430, 520, 1600, 900)],
            "sky": [(0, 0, 1600, 180)],
        },
    ),
]


def fine_detail(picture: Pixels) -> Pixels:
    grey = picture.mean(axis=2)
    padded, (height, width) = np.pad(grey, 2, "edge"), grey.shape
    return np.asarray(grey - sum(padded[y : y + height, x : x + width] for y in range(5) for x in range(5)) / 25)


def measure(real: Pixels, ours: Pixels, rectangles: list[Rectangle], tolerance: int) -> Measure:
    inside = np.zeros(real.shape[:2], bool)
    for left, top, right, bottom in rectangles:
        inside[top:bottom, left:right] = True
    terms = np.column_stack([np.ones(inside.sum()), ours[inside]])
    fitted = terms @ np.linalg.lstsq(terms, real[inside], rcond=None)[0]
    return Measure(
        int(inside.sum()),
        int((np.abs(real - ours)[inside].max(axis=1) > tolerance).sum()),
        float(np.corrcoef(fine_detail(real)[inside], fine_detail(ours)[inside])[0, 1]),
        float(np.abs(fitted - real[inside]).mean()),
    )


def compare(scene: Scene, corpus: Path, folder: Path, tool: Path) -> dict[str, Measure]:
    """Leaves the screenshot and the render, side by side, in the folder."""
    path = folder.resolve() / f"{scene.name}.png"
    subprocess.run([tool.resolve(), *scene.command.split(), "-q", "-o", path], cwd=corpus, check=True)
    with Image.open(corpus / scene.screenshot) as screenshot, Image.open(path) as render:
        real, ours = screenshot.convert("RGB"), Image.new("RGB", screenshot.size)
        ours.paste(render.convert("RGB"), scene.offset)
    Image.fromarray(np.hstack([np.array(real), np.array(ours)])).save(path, compress_level=1)
    return {
        part: measure(np.array(real, float), np.array(ours, float), rectangles, scene.tolerance)
        for part, rectangles in scene.parts.items()
    }


def main(corpus: str, folder: str, tool: str = str(Path(__file__).parent.parent / "build/popt-extract")) -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    print(f"{'Screenshot':12}{'Part':8}{'Pixels':>8}{'Unequal':>9}{'Detail':>8}{'Error':>7}")
    for scene in SCENES:
        for part, found in compare(scene, Path(corpus), Path(folder), Path(tool)).items():
            print(f"{scene.name:12}{part:8}{found.pixels:8}{found.unequal:9}{found.detail:8.3f}{found.error:7.2f}")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
