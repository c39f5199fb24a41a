"""Frames against real screenshots. The figures to reach are those of a separate renderer with the same rules."""
import sys

import numpy as np

from support import ROOT, TOOL, Case, corpus, pixels, run

sys.path.append(str(ROOT / "scripts"))
from compare_screenshots import SCENES, compare  # noqa: E402

CORPUS = corpus()
UNEQUAL = {"spring": {"land": 20, "sea": 20, "trees": 400}, "spring-sky": {"sky": 0}, "retail-sky": {"sky": 0}}
DETAIL_AND_ERROR = {
    "SeaWin1": {"ground": (0.98, 2.3), "tree": (0.99, 6.5), "sky": (None, 2.4)},
    "SeaWin3": {"ground": (0.98, 2.2), "sky": (None, 1.6)},
    "SeaWin5": {"ground": (0.85, 5.7), "tree": (0.99, 5.7), "sky": (None, 1.5)},
    "SeaWin6": {"ground": (0.87, 1.9), "sea": (0.86, 1.8), "trees": (0.99, 6.8), "sky": (None, 1.1)},
}


class Screenshots(Case):
    def measures(self, name):
        return compare(next(scene for scene in SCENES if scene.name == name), CORPUS, self.tmp, TOOL)

    def test_software(self):
        for name, parts in UNEQUAL.items():
            found = self.measures(name)
            for part, most in parts.items():
                self.assertLessEqual(found[part].unequal, most, (name, part))

    def test_direct3d(self):
        for name, parts in DETAIL_AND_ERROR.items():
            found = self.measures(name)
            for part, (detail, error) in parts.items():
                self.assertLessEqual(found[part].error, error + 0.5, (name, part))
                self.assertTrue(detail is None or found[part].detail >= detail - 0.02, (name, part, found[part]))

    def test_plants_stand_where_the_game_has_them(self):
        self.measures("SeaWin3")
        real, ours = np.hsplit(pixels(self.tmp / "SeaWin3.png", "L").astype(float), 2)
        for x, y, width, height in [(363, 445, 20, 15), (699, 591, 25, 22)]:
            place = np.s_[y : y + height, x : x + width]
            self.assertGreater(np.corrcoef(real[place].ravel(), ours[place].ravel())[0, 1], 0.95, (x, y))

    def test_a_save_says_that_it_holds_no_people(self):
        result = run(
            "view", CORPUS / "winter/SAVE/SAVGAM00.L08", "--panel", "--size", "320x240", "-o", self.tmp / "save.png"
        )
        self.assertIn("holds no records of things", result.stderr)
