import json
import struct
import wave

import numpy as np
from PIL import Image

from support import SAMPLE, Case, Glb, decode_psfb, files_under, load, patch, pixels, run, sheet_sprites


def psfb_of_one_row(values):
    runs = b"".join(bytes([1, value]) for value in values)
    return b"PSFB" + struct.pack("<IHHI", 1, len(values) + 1, 1, 16) + runs + b"\0"


class Sprites(Case):
    def test_sheets_and_split_files_hold_the_sprites(self):
        run(SAMPLE, "-o", self.out, "--only", "sprites", "--split")
        for name in ["hspr0-0", "hfx0-0"]:
            decoded = decode_psfb(SAMPLE / f"data/{name}.dat")
            self.assertEqual(sheet_sprites(self.out / "sprites" / name), decoded)
            for number, sprite in enumerate(decoded):
                if sprite:
                    self.assert_same(pixels(self.out / f"sprites/{name}/{number}.png"), np.array(sprite) & 255)
        self.assertFalse((self.out / "sprites/hfx0-0/100.png").exists())
        self.assertGreater(len(np.unique(pixels(self.out / "sprites/hfx0-0/sheet-rgba.png")[..., 3])), 10)

    def test_a_bank_that_uses_255_or_every_index(self):
        (self.tmp / "some.bin").write_bytes(psfb_of_one_row([255, 254, 0]))
        (self.tmp / "all.spr").write_bytes(psfb_of_one_row(range(256)))
        run(self.tmp, "--game", SAMPLE, "-o", self.out)
        self.assertEqual(sheet_sprites(self.out / "sprites/some"), [[[255, 254, 0, -1]]])
        self.assertEqual(list(pixels(self.out / "sprites/all/sheet.png", "RGBA")[0, :257, 3]), [255] * 256 + [0])

    def test_animations_have_eight_directions_and_one_outfit(self):
        run(SAMPLE, "-o", self.out, "--only", "animations,effects")
        folder = self.out / "animations"
        sheet = load(folder / "firewarrior/walk-red.json")
        self.assertEqual([len(frames) for frames in sheet["animations"].values()], [4] * 8)
        self.assertEqual({frame["duration"] for frame in sheet["frames"].values()}, {167})
        cell = sheet["frames"]["right/1"]["frame"]
        picture, anchor = pixels(folder / "brave/walk-red.png"), sheet["meta"]["anchor"]["x"]
        self.assertEqual(2 * anchor, cell["w"])
        right, left = (picture[row * cell["h"] : (row + 1) * cell["h"], : cell["w"]] for row in [2, 6])
        self.assert_same(right, left[:, ::-1])
        hues = set(np.unique(picture) // 8 - 16)  # The sample's palette has a run of 8 for each hue.
        self.assertEqual(hues & {8, 11, 12, 13, 14}, {14})  # Red, and no helmet or other tribe.
        self.assertIn(8, np.unique(pixels(folder / "warrior/walk-red.png")) // 8 - 16)
        for path, frames in [("animations/brave/walk-preview.png", 4), ("effects/flame-preview.png", 9)]:
            with Image.open(self.out / path) as preview:
                self.assertEqual(preview.n_frames, frames)

    def test_a_wrong_loop_loses_one_animation(self):
        game = self.game()
        patch(game / "data/vfra-0.ani", 2 * 8 + 6, struct.pack("<H", 2))
        self.assertIn(
            "vfra-0.ani: animation 5", run(game, "-o", self.out, "--only", "animations", code=1, timeout=60).stderr
        )
        self.assertEqual(
            {name for name in files_under(self.out / "animations/brave") if "preview" in name}, {"idle-preview.png"}
        )

    def test_fonts_sounds_texts_and_titles(self):
        run(SAMPLE, "-o", self.out, "--only", "fonts,sounds,text,planets,levels/levl2001")
        line = next(
            line for line in (self.out / "fonts/f00t4-0.fnt").read_text().splitlines() if line.startswith("char id=65 ")
        )
        glyph = {key: int(value) for key, value in (part.split("=") for part in line.split()[1:])}
        cut = pixels(self.out / "fonts/f00t4-0.png")[glyph["y"] :, glyph["x"] :][: glyph["height"], : glyph["width"], 3]
        self.assert_same(cut > 0, np.array(decode_psfb(SAMPLE / "data/f00t4-0.dat")[33]) >= 0)
        with wave.open(str(self.out / "sounds/drums/001-high-drum.wav")) as sound:
            self.assertEqual(sound.getparams()[:4], (1, 2, 22050, 6000))
        self.assertEqual(load(self.out / "text/lang00.json")["strings"][0], "Welcome…")
        self.assertEqual(
            [entry["value"] for entry in load(self.out / "text/constant.json")["constants"]], [1200, -5, 7]
        )
        self.assertEqual(load(self.out / "levels/levl2001/level.json")["title"], "The Lagoon")
        self.assertIn("mesh", Glb(self.out / "levels/levl2001/level.glb").node("shaman-1"))
        sphere = Glb(self.out / "planets/plssphr.glb").triangles()
        self.assertAlmostEqual((np.cross(sphere[:, 0], sphere[:, 1]) * sphere[:, 2]).sum() / 6, 4 / 3)

    def test_info(self):
        game = self.game()
        (game / "mystery.xyz").write_text("?")
        before = files_under(self.tmp)
        self.assertRegex(
            run("info", game, cwd=self.tmp).stdout,
            r"(?s)levl2002.dat +levl3 +1 .*Ember Mesas.*Unknown files:\n  mystery.xyz",
        )
        self.assertRegex(run("info", game / "data/f00t4-0.dat").stdout, r"sprites +59")
        files = {entry["path"]: entry for entry in json.loads(run("info", game, "--json").stdout)["files"]}
        self.assertEqual(
            (files["mystery.xyz"]["status"], files["levels/levl2001.dat"]["details"]["theme"]), ("unknown", "c")
        )
        self.assertEqual(files_under(self.tmp), before)
