import numpy as np
from PIL import Image

from support import SAMPLE, Case, pixels, run

LEVEL = SAMPLE / "levels/levl2001.dat"


class View(Case):
    def view(self, *options, mode="RGB"):
        run("view", LEVEL, "-o", self.tmp / "view.png", "--size", "320x180", *options)
        return pixels(self.tmp / "view.png", mode).astype(int)

    def sky(self, *options):
        run("sky", SAMPLE, "-o", self.tmp / "sky.png", *options)
        return pixels(self.tmp / "sky.png", "RGB").astype(int)

    def test_the_default_is_the_extracted_view(self):
        run(LEVEL, "-o", self.out, "--only", "levels/*/view.png")
        run("view", LEVEL, "-o", self.tmp / "view.png")
        self.assert_same(pixels(self.tmp / "view.png"), pixels(self.out / "levels/levl2001/view.png"))

    def test_a_whole_world_away_is_the_same_place(self):
        self.assert_same(
            self.view("--at", "40.25,41", "--heading", 30), self.view("--at", "-87.75,169", "--heading", 390)
        )

    def test_zoom_numbers_run_between_the_presets(self):
        for number, name in [(-1, "close"), (0, "normal"), (1, "high")]:
            self.assert_same(self.view("--zoom", number), self.view("--zoom", name))
        self.assert_same(self.view("--zoom", 0.5), self.view("--zoom", 8192))

    def test_every_option_shows(self):
        options = [
            [],
            ["--bare"],
            ["--no-fog"],
            ["--native"],
            ["--minimap"],
            ["--tick", 3],
            ["--theme", 1],
            ["--samples", 2],
            ["--sky", "d3d"],
            *(["--mode", mode] for mode in [1, 2, 3]),
            *(["--zoom", zoom] for zoom in ["close", "high", "top", "planet", -0.5]),
        ]
        self.assertEqual(len({self.view(*option).tobytes() for option in options}), len(options))

    def test_true_colour_keeps_the_picture(self):
        plain = self.view("--bare")
        self.assert_same(self.view("--bare", "--sky", "d3d")[110:], plain[110:])
        self.assertLess(np.abs(self.view("--bare", "--samples", 3) - plain).mean(), 6)

    def test_a_person_stands_at_the_point_looked_at(self):
        indices = self.view("--zoom", "top", mode=None)
        self.assertTrue((indices[74:86, 157:163] // 8 == 27).any())  # The sample's blues are 216 to 223.

    def test_frames(self):
        run("view", LEVEL, "-o", self.tmp / "f.png", "--size", "320x180", "--frames", 3)
        self.assert_same(pixels(self.tmp / "f-0002.png", "RGB"), self.view("--tick", 2))
        run("view", "--orbit", LEVEL, "-o", self.tmp / "o.apng", "--size", "320x180", "--frames", 4, "--mode", 3)
        with Image.open(self.tmp / "o.apng") as animation:
            self.assertEqual(animation.n_frames, 4)
            animation.seek(1)
            self.assert_same(np.array(animation.convert("RGB")), self.view("--tick", 1, "--heading", 135, "--mode", 3))

    def test_projections_agree(self):
        for model in ["software", "d3d"]:
            run("sky", SAMPLE, "--model", model, "--projection", "cube", "--size", "64x64", "-o", self.tmp / "c.png")
            east = self.sky(
                "--model",
                model,
                "--projection",
                "perspective",
                "--size",
                "64x64",
                "--heading",
                90,
                "--pitch",
                0,
                "--fov",
                90,
            )
            self.assertLessEqual(np.abs(pixels(self.tmp / "c-px.png") - east).max(), 1)
            panorama = self.sky("--model", model, "--size", "1024x512")
            self.assertLess(
                np.abs(panorama[:, 0] - panorama[:, -1]).mean(), 3 * np.abs(np.diff(panorama, axis=1)).mean()
            )

    def test_wrong_usage_writes_nothing(self):
        for options in [
            ["--size", "0x5"],
            ["--size", "16000x16000"],
            ["--size", "8000x4000", "--samples", 4],
            ["--zoom", "far"],
            ["--at", "1"],
            ["--heading", "nan"],
            ["--orbit"],
            ["--frames", 10**6],
            ["--mode", 4],
        ]:
            run("view", LEVEL, "-o", self.tmp / "v.png", *options, code=2)
        run("view", LEVEL, "-o", self.tmp / "v.xyz", code=2)
        run("view", SAMPLE / "data/pal0-c.dat", "-o", self.tmp / "v.png", code=2)
        self.assertFalse(list(self.tmp.iterdir()))
