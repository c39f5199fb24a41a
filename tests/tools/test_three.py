"""A level's scene as three.js shows it, with no light added."""
import os
import shutil
from pathlib import Path

from support import ROOT, SAMPLE, Case, node, pixels, run


class Brightness(Case):
    def check(self, game, name):
        level = self.out / "levels" / name
        run(game, "-o", self.out, "--only", f"levels/{name}/level.glb,levels/{name}/view.png", "--center", "auto")
        arguments = [
            shutil.which("chromium"),
            ROOT / "build/node/three/node_modules",
            level / "level.glb",
            self.tmp / "three",
        ]
        node("playwright-core", ROOT / "tests/tools/scene.js", *arguments)
        drawn = pixels(self.tmp / "three.png", "RGB")[pixels(self.tmp / "three-models.png", "L") > 250]

        # The models of the game's view are the pixels that change when the atlas is emptied.
        blank = self.tmp / "blank"
        (blank / "data").mkdir(parents=True, exist_ok=True)
        for theme in "0123456789abcdefghijklmnopqrstuvwxyz":
            (blank / f"data/bl320-{theme}.dat").write_bytes(bytes(256 * 1024))
        file = next(path for path in game.rglob("*") if path.name.lower() == name + ".dat")
        run("view", file, "--game", blank, "--game", game, "-o", self.tmp / "blank.png")
        view = pixels(level / "view.png", "RGB")
        expected = view[(view != pixels(self.tmp / "blank.png", "RGB")).any(axis=2)]

        self.assertGreater(min(len(drawn), len(expected)), 1000)
        self.assertAlmostEqual(drawn.mean() / expected.mean(), 1, delta=1 / 3)
        self.assertLess((drawn.min(axis=1) == 255).mean(), 0.01)

    def test_trees_and_huts_are_as_bright_as_in_the_game(self):
        self.check(SAMPLE, "levl2001")
        for name in ["levl2001", "levl2006"] if os.environ.get("POPT_CORPUS") else []:
            self.check(Path(os.environ["POPT_CORPUS"]) / "winter", name)
