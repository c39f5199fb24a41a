"""Packing levels and themes that the game did not have, and pictures of other kinds."""
import json
import shutil

import numpy as np
from PIL import Image

from support import SAMPLE, Packing, decode_psfb, digests, load, pixels, run

RED = (245, 60, 45, 255)


class NewLevels(Packing):
    def test_a_height_map_and_a_short_json_make_a_level(self):
        self.extract("text")
        folder = self.out / "levels/levl2030"
        folder.mkdir(parents=True)
        grey = np.zeros((128, 128), np.uint8)
        grey[40:80, 50:90] = 60
        Image.fromarray(grey).save(folder / "height.bmp")
        shaman = {"type": 1, "model": 7, "tribe": "blue", "x": 70 * 512, "z": 64 * 512}
        for scale, document in [(4, {}), (2.5, {"height_scale": 2.5})]:
            (folder / "level.json").write_text(json.dumps({"name": "Table", "things": [shaman], **document}))
            self.assertEqual(self.pack("--strict"), {"levels/levl2030.dat", "levels/levl2030.hdr", "levels/levl2030.ver"})
            self.assert_said(f"each level of grey is {scale} of height")
            self.assert_same(pixels(self.packed_output("levels/levl2030/height.png")), grey * float(scale))
        level = load(self.packed_output("levels/levl2030/level.json"))
        self.assertEqual((level["name"], level["things"][0]["name"]), ("Table", "shaman"))
        run("verify", self.mod, "--game", SAMPLE, "--strict")

    def test_a_copied_level_is_the_same_under_its_new_name(self):
        self.extract("levels/levl2002", "--center", "9,30")
        shutil.copytree(self.out / "levels/levl2002", self.out / "levels/levl2031")
        self.assertEqual(self.pack("--strict"), {"levels/levl2031.dat"})
        self.assertEqual((self.mod / "levels/levl2031.dat").read_bytes(), (SAMPLE / "levels/levl2002.dat").read_bytes())


class Themes(Packing):
    def test_a_copied_theme_is_whole(self):
        self.extract("themes/c")
        shutil.copytree(self.out / "themes/c", self.out / "themes/k")
        self.repaint("themes/k/atlas.png", (0, 64, 2, 65))
        packed = self.pack("--strict")
        self.assertLessEqual({"data/pal0-k.dat", "data/al0-k.dat", "data/sky0-k.dat", "data/d3d/dsky0-kb.png"}, packed)
        for path in packed:
            new, old = np.fromfile(self.mod / path, np.uint8), np.fromfile(SAMPLE / path.replace("-k", "-c"), np.uint8)
            self.assertEqual(np.count_nonzero(new != old), 2 if "bl320" in path else 0, path)
        run(
            "view",
            SAMPLE / "levels/levl2001.dat",
            "--game",
            self.mod,
            "--game",
            SAMPLE,
            "--theme",
            "k",
            "-o",
            self.tmp / "k.png",
        )

    def test_a_new_palette_rebuilds_the_tables_that_were_not_edited(self):
        self.extract("themes/c")
        self.repaint("themes/c/palette.png", (16 * 5, 0, 16 * 6, 16), (250, 0, 250, 255))
        self.repaint("themes/c/ghost.png", (0, 0, 1, 1))
        self.assertEqual(self.pack(), {f"data/{name}-c.dat" for name in ["pal0", "fade0", "ghost0", "al0"]})
        self.assertEqual(self.changed_bytes("data/ghost0-c.dat"), [0])
        palette = np.fromfile(self.mod / "data/pal0-c.dat", np.uint8).reshape(256, 4)[:, :3].astype(int)
        alpha = np.fromfile(self.mod / "data/al0-c.dat", np.uint8).reshape(16, 16, 256)
        half_black = palette + np.trunc(-palette * 8 / 15).astype(int)
        distances = ((palette[None] - half_black[:, None]) ** 2).sum(axis=2)
        self.assert_same(distances[np.arange(256), alpha[8, 8]], distances.min(axis=1))

    def test_one_repaint_for_all_themes(self):
        self.extract("themes/c/atlas.png")
        self.repaint("themes/c/atlas.png", (0, 64, 2, 65))
        self.assertEqual(self.pack(), {"data/bl320-c.dat"})
        self.assert_said("--all-themes")
        self.assertEqual(self.pack("--all-themes"), {"data/bl320-c.dat", "data/bl320-1.dat"})
        self.assertEqual(self.changed_bytes("data/bl320-1.dat"), [64 * 256, 64 * 256 + 1])

    def test_the_bank_says_which_models_share_a_tile(self):
        self.extract("models/bank2/bank.json")
        bank = load(self.out / "models/bank2/bank.json")
        users = {entry["tile"]: entry["slots"] for entry in bank["tile_users"]}
        self.assertEqual(users[18], [13, 14])  # The two trees' leaves.
        for model in bank["models"]:
            for tile in model["tiles"]:
                self.assertIn(model["slot"], users[tile])
                self.assertEqual(tile in model["shared_tiles"], len(users[tile]) > 1)


class Pictures(Packing):
    def test_screens_planets_and_direct3d_skies_come_back_as_painted(self):
        for path, file in [
            ("pictures/backpic.png", "data/backpic.dat"),
            ("planets/plstx001.png", "data/plstx001.dat"),
            ("themes/c/d3d-backdrop.png", "data/d3d/dsky0-cb.png"),
            ("effects/flame.png", "data/hfx0-0.dat"),
            ("fonts/f00t4-0.png", "data/f00t4-0.dat"),
        ]:
            shutil.rmtree(self.out, ignore_errors=True)
            self.extract(path)
            picture = pixels(self.out / path, "RGBA")
            before = picture.copy()
            if path.startswith(("effects", "fonts")):
                picture[tuple(np.argwhere(picture[..., 3] > 0)[5])] = 0
            else:
                picture = np.roll(picture, (37, 21), (0, 1))
            self.assertFalse(np.array_equal(picture, before))
            Image.fromarray(picture).save(self.out / path)
            self.assertEqual(self.pack("--strict"), {file})
            again = pixels(self.packed_output(path), "RGBA")
            self.assert_same(again * (again[..., 3:] > 0), picture * (picture[..., 3:] > 0))

    def test_a_jpeg_or_a_bmp_stands_in_for_the_png(self):
        for extension, tolerance in [("bmp", 0), ("JPG", 6)]:
            shutil.rmtree(self.out, ignore_errors=True)
            self.extract("pictures/backpic.png")
            picture = pixels(self.out / "pictures/backpic.png", "RGB")[::-1]
            Image.fromarray(picture).save(self.out / f"pictures/backpic.{extension}", quality=95)
            self.assertEqual(self.pack("--strict"), {"data/backpic.dat"})
            again = pixels(self.packed_output("pictures/backpic.png"), "RGB")
            self.assertLessEqual(np.abs(again.astype(int) - picture).mean(), tolerance)


class Animations(Packing):
    SHEET = "animations/warrior/walk-red.png"

    def again(self):
        run(self.mod, "--game", SAMPLE, "-o", self.tmp / "again", "--only", "animations", "--force")
        return {path for path, digest in digests(self.tmp / "again").items() if digest != digests(self.out)[path]}

    def test_one_frame_is_appended_and_nothing_else_changes(self):
        self.extract("animations")
        self.repaint(self.SHEET, (16 + 6, 12, 16 + 10, 16))
        self.assertEqual(
            self.pack("--strict"), {"data/hspr0-0.dat", *(f"data/{name}-0.ani" for name in ["vstart", "vfra", "vele"])}
        )
        self.assertEqual([path for path in self.again() if "/walk-" not in path], [])
        self.assert_same(pixels(self.tmp / "again" / self.SHEET, "RGBA"), pixels(self.out / self.SHEET, "RGBA"))
        old = decode_psfb(SAMPLE / "data/hspr0-0.dat")
        self.assertEqual(decode_psfb(self.mod / "data/hspr0-0.dat")[: len(old)], old)
        self.assertTrue((self.mod / "data/vfra-0.ani").read_bytes().startswith((SAMPLE / "data/vfra-0.ani").read_bytes()))

    def test_a_colour_changed_in_every_sheet_goes_back_to_the_sprites(self):
        self.extract("animations")
        picture = pixels(self.out / self.SHEET, "RGBA")
        skin = picture[picture[..., 3] > 0][0]
        sheets = [path for path in self.out.glob("animations/*/*.png") if "preview" not in path.name]
        for path in sheets:
            picture = pixels(path, "RGBA")
            picture[(picture == skin).all(axis=2)] = RED
            Image.fromarray(picture).save(path)
        self.assertEqual(self.pack(), {"data/hspr0-0.dat"})
        self.again()
        for path in sheets:
            self.assert_same(pixels(self.tmp / "again" / path.relative_to(self.out), "RGBA"), pixels(path, "RGBA"))

    def test_frames_are_reordered_and_added(self):
        self.extract("animations")
        self.edit_json(self.SHEET.replace("png", "json"), lambda sheet: sheet["animations"]["front"].insert(0, "front/2"))
        self.pack("--strict")
        self.again()
        before, after = pixels(self.out / self.SHEET, "RGBA"), pixels(self.tmp / "again" / self.SHEET, "RGBA")
        self.assert_same(after[:31], np.hstack([before[:31, 32:48], before[:31]]))
