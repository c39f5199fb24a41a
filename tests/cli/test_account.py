"""Every edit is packed or named, and is packed onto the file that it was made from."""
import os
import shutil
import struct

import numpy as np
from PIL import Image

from support import SAMPLE, Packing, bank_triangles, decode_psfb, files_under, load, not_under_wine, patch, pixels, run

LEVEL, HEIGHT, SKY = "levels/levl2001/level.json", "levels/levl2001/height.png", "themes/c/sky.png"
SHEET = "sprites/hspr0-0/sheet.png"


class Files(Packing):
    def test_dates_decide_nothing(self):
        self.extract(f"{SKY},levels/levl2001/minimap.png")
        for path in [SKY, "levels/levl2001/minimap.png"]:
            self.repaint(path)
            os.utime(self.out / path, (1, 1))
        self.assertEqual(self.pack(), {"data/sky0-c.dat"})
        self.assert_said("minimap.png: was edited, but .*; edit height.png and level.json instead")
        self.assertIn("minimap.png: was edited", run(SAMPLE, "-o", self.out, "--only", "levels/levl2001/minimap.png").stderr)

    def test_files_that_the_tool_did_not_write_or_that_are_gone(self):
        self.extract("themes/c")
        shutil.copy(self.out / SKY, self.out / "themes/c/skye.png")
        (self.out / "my/notes").mkdir(parents=True)
        (self.out / "my/notes/a.blend").touch()
        (self.out / "themes/c/Thumbs.db").touch()
        (self.out / "themes/c/cliff.png").unlink()
        self.assertEqual(self.pack(), set())
        self.assertEqual(self.result.stderr.count("\n"), 3)
        self.assert_said(r"(?s)a.blend: is new.*cliff.png: is gone.*skye.png: is new.*did you mean sky.png\?")
        self.assertNotIn("Nothing was edited", self.result.stdout)
        self.pack("--strict", code=1)

    def test_a_file_saved_in_another_letter_case(self):
        self.extract(SKY)
        self.repaint(SKY)
        (self.out / SKY).rename(self.out / "themes/c/Sky.PNG")
        self.assertEqual((self.pack(), self.result.stderr), ({"data/sky0-c.dat"}, ""))

    def test_an_edit_to_a_file_that_a_later_run_no_longer_makes(self):
        run(SAMPLE, "-o", self.out, "--only", "sprites/hspr0-0", "--split")
        self.repaint("sprites/hspr0-0/1.png", (0, 0, 1, 1))
        run(SAMPLE, "-o", self.out, "--only", "sprites/hspr0-0")
        self.assertEqual((self.pack(), self.result.stderr), ({"data/hspr0-0.dat"}, ""))

    def test_an_edit_that_changes_no_byte_is_named_beside_one_that_does(self):
        self.extract(f"{LEVEL},{HEIGHT}")
        (self.out / LEVEL).write_text("// Mine\n" + (self.out / LEVEL).read_text())
        self.raise_hill(HEIGHT)
        self.assertEqual(self.pack(), {"levels/levl2001.dat"})
        self.assertEqual(self.result.stderr, f"warning: {LEVEL}: was edited, but changes no byte of the game's files\n")


class Parts(Packing):
    def test_unknown_ignored_repeated_and_removed_keys(self):
        def change(level):
            level["things"].append({"type": 2, "model": 4, "owner": 1, "x": 512, "z": 512, "angel": 512})
            level.update(title="Mine", object_bank_loaded=7, roll={"x": 1, "z": 0}, marker=level.pop("markers"))

        self.extract(LEVEL)
        self.edit_json(LEVEL, change)
        (self.out / LEVEL).write_text((self.out / LEVEL).read_text().replace("{", '{"tribes": 3,', 1))
        self.assertEqual(self.pack(), {"levels/levl2001.dat"})
        for pattern in [
            r"\].angel: .*did you mean angle\?",
            r"marker: .*did you mean markers\?",
            "own value: markers",
            "title: was changed, but",
            "roll: was changed, but",
            "object_bank_loaded: .*edit object_bank instead",
            '"tribes" is given twice',
        ]:
            self.assert_said(pattern)
        self.assertEqual(self.result.stderr.count("\n"), 7)

    def test_words_are_honoured_and_the_edited_one_of_a_pair_holds(self):
        def change(level):
            by_tribe, by_owner, by_name = [t for t in level["things"] if t["type"] == 2 and t["owner"] == 0][:3]
            by_tribe["tribe"], by_owner["owner"], by_name["name"] = "Red", 2, "Temple"
            level["things"].append({"type_name": "person", "name": "spy", "tribe": "green", "x": 9, "z": 9})
            slots.extend(thing["slot"] for thing in [by_tribe, by_owner, by_name])

        slots = []
        self.extract(LEVEL)
        self.edit_json(LEVEL, change)
        self.pack()
        self.assertEqual(self.result.stderr, "")
        things = load(self.packed_output(LEVEL))["things"]
        self.assertEqual([things[slot - 1][key] for slot, key in zip(slots, ["owner", "owner", "model"])], [1, 2, 5])
        self.assertEqual([things[-1][key] for key in ["type", "model", "owner"]], [1, 5, 3])

    def test_one_bad_value_takes_no_other_with_it(self):
        def change(level):
            level["things"][0].update(x=70000, z=1234)
            level["things"][1]["tribe"] = "yelow"
            level.update(name="Kept", allies=[1])

        self.extract(f"{LEVEL},{HEIGHT},themes/c")
        before = load(self.out / LEVEL)
        self.edit_json(LEVEL, change)
        (self.out / HEIGHT).write_text("broken")
        (self.out / "themes/c/palette.gpl").write_text("broken")
        self.repaint(SKY)
        self.assertEqual(self.pack(code=1), {"levels/levl2001.dat", "levels/levl2001.hdr", "data/sky0-c.dat"})
        self.assertEqual(self.result.stderr.count("error: "), 5)
        self.assert_said('such as "yellow"')
        after = load(self.packed_output(LEVEL))
        before["things"][0]["z"] = 1234
        self.assertEqual(after, before | {"name": "Kept", "title": None, "stamp": None, "note": None})

    def test_senseless_values_are_warned_of_here_and_in_verify(self):
        self.extract(f"{LEVEL},{HEIGHT}")
        self.raise_hill(HEIGHT, 26214)
        self.edit_json(LEVEL, lambda level: level["things"][0].update(model=99, owner=20))
        self.pack()
        checked = run("verify", self.mod, "--game", SAMPLE, "--only", LEVEL).stderr
        for said in [self.result.stderr, checked]:
            self.assertEqual([said.count(f"found {value}") for value in ["26214 ", "99\n", "20\n"]], [1, 1, 1])

    def test_sprite_edits_merge_and_stray_paint_is_named(self):
        self.extract("sprites/hspr0-0", "--split")
        frames = load(self.out / "sprites/hspr0-0/sheet.json")["frames"]
        one, gap = frames["1"]["frame"], frames["0"]["frame"]["w"]
        self.repaint(SHEET, (one["x"], one["y"], one["x"] + 1, one["y"] + 1))
        self.repaint(SHEET, (gap, 0, gap + 1, 2))
        self.repaint("sprites/hspr0-0/1.png", (1, 0, 2, 1), (70, 120, 255, 255))
        (self.out / "sprites/hspr0-0/2.png").write_text("broken")
        self.edit_json("sprites/hspr0-0/sheet.json", lambda sheet: sheet["frames"]["3"].update(kind="alpha"))
        self.pack(code=1)
        expected = decode_psfb(SAMPLE / "data/hspr0-0.dat")
        expected[1][0][:2] = [247, 223]
        self.assertEqual(decode_psfb(self.mod / "data/hspr0-0.dat"), expected)
        self.assert_said("(?s)2.png: expected a PNG.*frames.3.kind: was changed.*2 pixels are painted outside")


class ModFolder(Packing):
    def setUp(self):
        super().setUp()
        self.extract(f"{SKY},{LEVEL},{HEIGHT}")
        self.untouched = (self.out / SKY).read_bytes()
        self.repaint(SKY)
        self.pack()
        self.packed_sky = self.mod / "data/sky0-c.dat"

    def test_an_undone_edit_leaves_and_the_users_own_files_stay(self):
        (self.mod / "data/pal0-c.dat").write_bytes(bytes(1024))
        (self.out / SKY).write_bytes(self.untouched)
        self.assertEqual(self.pack(afresh=False), {"data/pal0-c.dat"})
        self.assert_said("(?s)did not pack: data/pal0-c.dat.*removed data/sky0-c.dat")

    def test_a_broken_edit_does_not_take_out_the_last_good_one(self):
        (self.out / SKY).write_text("broken")
        self.assertEqual(self.pack(afresh=False, code=1), {"data/sky0-c.dat"})

    def test_a_file_changed_since_is_neither_replaced_nor_removed(self):
        patch(self.packed_sky, 5000, b"mine")
        mine = self.packed_sky.read_bytes()
        self.raise_hill(HEIGHT)
        self.assertEqual(self.pack(afresh=False, code=1), {"data/sky0-c.dat", "levels/levl2001.dat"})
        (self.out / SKY).write_bytes(self.untouched)
        self.pack(afresh=False)
        self.assert_said("sky0-c.dat: is no longer made.*so it stays")
        self.assertEqual(self.packed_sky.read_bytes(), mine)

    def test_a_file_that_was_there_first_is_never_removed(self):
        (self.mod / "levels").mkdir()
        (self.mod / "levels/levl2001.dat").write_text("mine")
        heights = (self.out / HEIGHT).read_bytes()
        self.raise_hill(HEIGHT)
        self.pack(afresh=False)
        (self.out / HEIGHT).write_bytes(heights)
        self.assertIn("levels/levl2001.dat", self.pack(afresh=False))
        self.assert_said("levl2001.dat: is no longer made")

    @not_under_wine
    def test_keep_case(self):
        self.source = self.game()
        (self.source / "data").rename(self.source / "Data")
        (self.source / "Data/sky0-c.dat").rename(self.source / "Data/SKY0-C.DAT")
        self.assertEqual(self.pack("--keep-case", afresh=False), {"Data/SKY0-C.DAT"})


class Originals(Packing):
    def test_files_are_found_at_any_depth_and_no_others_will_do(self):
        mod = self.tmp / "download"
        for name in ["objs", "facs", "pnts"]:
            (mod / "a/b").mkdir(parents=True, exist_ok=True)
            shutil.copy(SAMPLE / f"objects/{name}0-2.dat", mod / "a/b")
        shutil.copy(SAMPLE / "data/pal0-1.dat", mod)
        patch(mod / "a/b/pnts0-2.dat", 0, struct.pack("<h", 77))
        run(mod, "--game", SAMPLE, "-o", self.out, "--only", "models")
        shutil.copy(next(self.out.glob("models/bank2/107*")), next(self.out.glob("models/bank2/110*")))
        self.assertEqual(self.pack(code=1), set())
        self.assert_said(r"110-.*is not packed: .*pnts0-2.dat: expected the file that was extracted")
        self.pack("--game", mod)
        self.assertEqual(bank_triangles(self.mod, 2)[:110], bank_triangles(mod, 2)[:110])

    def test_an_edit_remembers_the_file_that_it_was_made_from(self):
        self.source = self.game()
        self.extract(f"{LEVEL},{HEIGHT}")
        self.edit_json(LEVEL, lambda level: level["things"][0].update(x=1))
        patch(self.source / "levels/levl2001.dat", 0, b"\x09")
        run(self.source, "-o", self.out, "--only", f"{LEVEL},{HEIGHT}")
        self.assertEqual(self.pack(code=1), set())
        self.pack("--game", SAMPLE, "--all")
        self.assertEqual((self.mod / "levels/levl2001.dat").read_bytes()[0], 0)

    def test_game_finds_an_install_in_a_subfolder(self):
        self.game("games/GOG/Populous")
        shutil.copy(SAMPLE / "levels/levl2002.dat", self.tmp)
        view = ["view", self.tmp / "levl2002.dat", "--game", self.tmp / "games", "--size", "32x32", "-o", self.tmp / "a.png"]
        self.assertEqual(run(*view).stderr, "")
        (self.game("games/GOG/Another") / "data/pal0-1.dat").unlink()
        self.assertRegex(run(*view).stderr, "games/GOG/Populous is used, and not .*games/GOG/Another")

    def test_a_mod_behind_a_base_level_is_named_or_shown(self):
        self.extract(SKY)
        self.repaint(SKY, (0, 0, 512, 512))
        self.pack()
        view = ["view", SAMPLE / "levels/levl2001.dat", "--size", "64x48", "--game", self.mod]
        self.assertRegex(run(*view, "-o", self.tmp / "a.png").stderr, "sky0-c.dat: is not shown.*--game MOD --game GAME")
        self.assertEqual(run(*view, "--game", SAMPLE, "-o", self.tmp / "b.png").stderr, "")
        self.assertTrue(np.any(pixels(self.tmp / "a.png")[0] != pixels(self.tmp / "b.png")[0]))

    def test_a_mods_level_has_only_a_title_of_its_own(self):
        def title():
            return load(self.packed_output(LEVEL))["title"]

        self.mod = self.tmp / "mod"
        self.mod.mkdir()
        shutil.copy(SAMPLE / "levels/levl2002.dat", self.mod / "levl2001.dat")
        self.assertIsNone(title())
        shutil.copy(SAMPLE / "language/lang00.dat", self.mod)
        self.assertIsNone(title())
        (self.mod / "LangStrRep00.INI").write_text(
            "[A]\nSP_Level_01=No\n[LevelNameReplacement]\nSP_Level_01 = Côte\n", "utf-16"
        )
        self.assertEqual(title(), "Côte")


class Resaves(Packing):
    def test_a_lossless_resave_is_no_edit_and_one_pixel_is(self):
        paths = [SKY, "themes/c/atlas.png", "themes/c/disp.png", "levels/levl2001/minimap.png", "effects/flame.png"]
        self.extract(",".join(paths))
        for path in paths:
            Image.fromarray(pixels(self.out / path, "RGBA")).save(self.out / path)
        run("verify", self.out)
        run("-quiet", "-o1", *(self.out / path for path in paths), tool="optipng")
        run("verify", self.out)
        self.assertEqual((self.pack(), self.result.stderr), (set(), ""))
        for path in paths:
            self.repaint(path, (0, 0, 1, 1), (1, 2, 3, 255))
        self.assertEqual(run("verify", self.out, code=1).stdout.count("changed: "), len(paths))
        self.assertEqual(files_under(self.out), {*paths, "manifest.json"})
