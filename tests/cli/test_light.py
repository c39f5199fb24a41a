import json
import os
import shutil
import struct
import zlib

import numpy as np
from PIL import Image

from support import SAMPLE, TOOL, Case, files_under, load, not_under_wine, pixels, run

LEVEL, PORTAL = SAMPLE / "levels/levl2001.dat", SAMPLE / "extras/client_portal.dat"


def read_radiance(path):
    """A Radiance file that is narrow enough to have no run-length coding."""
    line, _, data = path.read_bytes().partition(b"\n\n")[2].partition(b"\n")
    rgbe = np.frombuffer(data, np.uint8).reshape(int(line.split()[1]), int(line.split()[3]), 4).astype(float)
    return rgbe[..., :3] * 2 ** (rgbe[..., 3:] - 136)


def last_exr_block(data, width):
    """The last 16 rows of a zipped EXR of half floats that is 32 rows high."""
    start = next(at for at in range(len(data)) if data[at : at + 8] == struct.pack("<II", 16, len(data) - at - 8))
    steps = np.frombuffer(zlib.decompress(data[start + 8 :]), np.uint8)
    halves = (np.cumsum(steps.astype(int) - 128) + 128).astype(np.uint8).reshape(2, -1).T
    return np.frombuffer(halves.tobytes(), "<f2").reshape(16, 3, width).transpose(0, 2, 1)[..., ::-1]


class Skies(Case):
    def sky(self, *options, name="sky.png"):
        run("sky", "-o", self.tmp / name, "--size", "128x64", *options)
        return pixels(self.tmp / name, "RGB").astype(int)

    def test_the_sun_is_where_it_is_asked_for(self):
        for options in [
            ["--model", "gradient", "--sun-color", 0.5, "--horizon-color", 0.2, "--sun", "90,30"],
            ["--model", "atmosphere", "--sun", "90,30"],
        ]:
            row, column = np.unravel_index(self.sky(*options).sum(2).argmax(), (64, 128))
            self.assertLessEqual(abs(row - 21) + abs(column - 95.5), 2)
        morning = self.sky(PORTAL, "--model", "day-cycle", "--time", 0.3).sum(2)
        self.assertEqual(morning[25, 95:97].max(), morning.max())

    def test_options_override_the_file_and_the_file_its_preset(self):
        (self.tmp / "sky.json").write_text(
            json.dumps({"preset": "sunset", "zenith_color": [0, 1, 0], "sun_sharpness": 5}), encoding="utf-16"
        )
        self.assert_same(
            self.sky("--model", "gradient", "--params", self.tmp / "sky.json", "--sun-sharpness", 9),
            self.sky("--model", "gradient", "--preset", "sunset", "--zenith-color", "0,1,0", "--sun-sharpness", 9),
        )
        (self.tmp / "sky.json").write_text('{"sun_sharpness": -1}')
        self.assertIn(
            "sun_sharpness: expected",
            run("sky", self.tmp / "sky.json", "--model", "gradient", "-o", self.tmp / "x.png", code=1).stderr,
        )
        for options in [
            ["--sun-sharpness", -1],
            ["--preset", "none"],
            ["--altitude", 1],
            ["--time", 0.5],
            ["--sun", "0,91"],
        ]:
            run("sky", "--model", "gradient", "-o", self.tmp / "x.png", *options, code=2)

    def test_the_land_is_lit_from_the_suns_side(self):
        def balance(*options):
            # From above, the sample's tallest hill has its east slope right of the middle.
            run(
                "view",
                LEVEL,
                "--zoom",
                "top",
                "--at",
                "92,94",
                "--heading",
                0,
                "--bare",
                "--size",
                "200x200",
                "-o",
                self.tmp / "v.png",
                *options,
            )
            picture = pixels(self.tmp / "v.png", "L").astype(float)[70:120]
            return picture[:, 115:160].mean() / picture[:, 40:85].mean()

        for model in ["gradient", "atmosphere"]:
            self.assertGreater(balance("--sky", model, "--sun", "90,15"), 1.3 * balance("--sky", model, "--sun", "270,15"))
        self.assertGreater(
            balance("--sky", "day-cycle", "--time", 0.28), 1.3 * balance("--sky", "day-cycle", "--time", 0.72)
        )

    def test_a_time_lapse_and_a_date(self):
        run("sky", "--model", "day-cycle", "--time", 0, "--frames", 4, "--size", "128x64", "-o", self.tmp / "day.png")
        self.assert_same(pixels(self.tmp / "day-0002.png"), self.sky("--model", "day-cycle"))
        self.assertGreater(pixels(self.tmp / "day-0002.png").mean(), 3 * pixels(self.tmp / "day-0000.png").mean())
        self.assertTrue(
            (self.sky(PORTAL, "--model", "day-cycle") != self.sky(PORTAL, "--model", "day-cycle", "--tick", 60)).any()
        )
        run("sky", "--model", "day-cycle", "--game-seconds", 0, "-o", self.tmp / "state.json")
        self.assertAlmostEqual(load(self.tmp / "state.json")["time"], 0.47244, 5)

    def test_a_container_too_large_to_load_is_read_by_seeking(self):
        os.truncate(shutil.copy(PORTAL, self.tmp), 927_000_000)
        self.assert_same(self.sky(self.tmp / PORTAL.name, "--model", "day-cycle"), self.sky(PORTAL, "--model", "day-cycle"))

    @not_under_wine
    def test_formats_of_the_module(self):
        plain = self.sky("--model", "gradient")
        for extension, tolerance in [("tif", 0), ("jpg", 2), ("webp", 2), ("gif", 2)]:
            self.assertLessEqual(np.abs(self.sky("--model", "gradient", name=f"sky.{extension}") - plain).mean(), tolerance)
        run("sky", SAMPLE, "--frames", 3, "--size", "64x32", "-o", self.tmp / "clouds.gif")
        with Image.open(self.tmp / "clouds.gif") as animation:
            self.assertEqual(animation.n_frames, 3)
        run(
            "sky",
            "--model",
            "gradient",
            "--horizon-color",
            "4,2,1",
            "--zenith-color",
            "4,2,1",
            "--sun-color",
            0,
            "--exposure",
            9,
            "--size",
            "4x2",
            "-o",
            self.tmp / "sky.hdr",
        )
        self.assert_same(read_radiance(self.tmp / "sky.hdr"), np.full((2, 4, 3), [4, 2, 1]))
        run("sky", "--model", "atmosphere", "--size", "64x32", "-o", self.tmp / "sky.exr", "--tables", self.out)
        self.assertIn(b"envmap\0envmap\0" + struct.pack("<IB", 1, 0), (self.tmp / "sky.exr").read_bytes())
        self.assertNotIn(b"envmap", (self.out / "transmittance.exr").read_bytes())
        self.assertEqual(len(files_under(self.out)), 6)

    @not_under_wine
    def test_the_module_is_loaded_only_when_needed(self):
        def loads(*arguments):
            return "OpenImageIO" in run(*arguments, env={"LD_DEBUG": "files"}).stderr

        self.assertFalse(loads("--version"))
        self.assertFalse(loads(SAMPLE, "-o", self.out))
        self.assertFalse(loads("sky", "--model", "atmosphere", "--size", "8x4", "-o", self.tmp / "a.png"))
        self.assertTrue(loads("sky", "--model", "gradient", "--size", "8x4", "-o", self.tmp / "a.exr"))

    def test_without_the_module_only_tiff_and_webp_are_lost(self):
        alone = shutil.copy(TOOL, self.tmp)
        self.assertIn(
            "needs the OpenImageIO module",
            run("sky", "--model", "gradient", "-o", self.tmp / "a.webp", tool=alone, code=2).stderr,
        )
        plain = self.sky("--model", "gradient")
        for extension in ["png", "jpg", "gif"]:
            run("sky", "--model", "gradient", "--size", "128x64", "-o", self.tmp / f"a.{extension}", tool=alone)
        for extension, tolerance in [("png", 0), ("jpg", 2), ("gif", 1)]:
            self.assertLessEqual(np.abs(pixels(self.tmp / f"a.{extension}", "RGB") - plain).mean(), tolerance)
        run("sky", "--model", "gradient", "--size", "4x32", "-o", self.tmp / "a.hdr", tool=alone)
        run("sky", "--model", "gradient", "--size", "4x32", "-o", self.tmp / "a.exr", tool=alone)
        light, exr = read_radiance(self.tmp / "a.hdr"), (self.tmp / "a.exr").read_bytes()
        self.assertIn(b"envmap\0envmap\0" + struct.pack("<IB", 1, 0), exr)
        np.testing.assert_allclose(last_exr_block(exr, 4), light[16:], atol=light.max() / 100)
