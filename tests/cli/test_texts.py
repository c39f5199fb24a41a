"""Packing scripts, balance values and texts."""
import json
import re
import shutil
import struct
import textwrap

from support import ROOT, SAMPLE, Packing, load, run

SCRIPT = "scripts/cpscr001.scr"


def decipher(data):
    key = bytes.fromhex("DFBF7FFEFDFBF7EF")
    return bytes(byte ^ key[i % 8] for i, byte in enumerate(data))[2:]


class Scripts(Packing):
    def rewrite(self, old, new, **options):
        (self.out / SCRIPT).write_text((self.out / SCRIPT).read_text().replace(old, new), **options)

    def test_one_number_changes_one_field(self):
        self.extract("scripts")
        self.rewrite("EXPANSION 20", "EXPANSION 21 // größer", encoding="utf-16", newline="\r\n")
        self.assertEqual(self.pack(), {"levels/cpscr001.dat"})
        [at] = self.changed_bytes("levels/cpscr001.dat")
        self.assertEqual(struct.unpack_from("<Ii", (self.mod / "levels/cpscr001.dat").read_bytes(), at - 4), (0, 21))

    def test_a_mistake_leaves_the_other_edits(self):
        self.extract("scripts")
        self.rewrite("STATE_TRAIN_PEOPLE", "STATE_TRAIN_PEOLPE")
        self.edit_json("scripts/cpatr001.json", lambda attributes: attributes.update(spells=4))
        self.assertEqual(self.pack(code=1), {"levels/cpatr001.dat"})
        self.assert_said(r"cpscr001.scr: line 8, column 8: .*STATE_TRAIN_PEOPLE\?")
        self.assertEqual(self.changed_bytes("levels/cpatr001.dat"), [80, 81])

    def test_a_new_script_needs_its_attributes(self):
        self.extract("scripts")
        shutil.copy(self.out / SCRIPT, self.out / "scripts/CPSCR077.SCR")
        self.assertEqual(self.pack(), {"levels/cpscr077.dat"})
        self.assert_said("expected scripts/cpatr077.json beside it")
        shutil.copy(self.out / "scripts/cpatr001.json", self.out / "scripts/cpatr077.json")
        self.assertEqual(self.pack("--strict"), {"levels/cpscr077.dat", "levels/cpatr077.dat"})
        for name in ["cpscr", "cpatr"]:
            self.assertEqual(
                (self.mod / f"levels/{name}077.dat").read_bytes(), (SAMPLE / f"levels/{name}001.dat").read_bytes()
            )

    def test_verify_gives_warnings_and_names_a_level_with_no_script(self):
        self.extract("scripts")
        self.rewrite("EXPANSION 20", "EXPANSION 300")
        self.pack()
        self.assertRegex(run("verify", self.mod, "--game", SAMPLE).stderr, "cpscr001.dat: as text, line 4.*300")
        game = self.game()
        (game / "levels/cpscr001.dat").unlink()
        self.assertRegex(run("verify", game, "--only", "levels/*/level.json").stderr, "levl2001.dat: expected cpscr001.dat")


class Texts(Packing):
    def test_balance_values_change_only_their_digits(self):
        self.extract("text")

        def change(document):
            document["constants"][0]["value"] = 50000
            document["constants"].append({"name": "P3CONST_NEW_IN_A_PATCH", "value": 3})

        self.edit_json("text/constant.json", change)
        self.assertEqual(self.pack("--strict"), {"levels/constant.dat"})
        before, after = (decipher((folder / "levels/constant.dat").read_bytes()) for folder in [SAMPLE, self.mod])
        expected = before.replace(b"1200", b"50000")
        self.assertEqual(after[: len(expected)], expected)
        self.assertEqual(after[len(expected) :].split(), [b"P3CONST_NEW_IN_A_PATCH", b"=", b"3"])

    def test_the_text_and_the_json_of_the_balance_values_merge(self):
        self.extract("text")
        text = self.out / "text/constant.txt"
        text.write_text(text.read_text().replace("-5", "-6"))
        self.edit_json("text/constant.json", lambda document: document["constants"][0].update(value=9))
        self.pack()
        self.assertEqual(
            [entry["value"] for entry in load(self.packed_output("text/constant.json"))["constants"]], [9, -6, 7]
        )

    def test_strings(self):
        self.extract("text")
        self.edit_json("text/lang00.json", lambda language: language["strings"].__setitem__(1, "Café €"))
        self.assertEqual(self.pack("--strict"), {"language/lang00.dat"})
        before, after = (
            (folder / "language/lang00.dat").read_bytes().decode("utf-16le").split("\0") for folder in [SAMPLE, self.mod]
        )
        self.assertEqual(after, [before[0], "Caf\xe9 \x80", *before[2:]])
        self.edit_json("text/lang00.json", lambda language: language["strings"].__setitem__(2, "%s Ω"))
        self.pack()
        self.assert_said(r"(?s)strings\[2\].*U\+03A9")
        self.assert_said(r'strings\[2\].*now has "%s"')
        self.edit_json("text/lang00.json", lambda language: language["strings"].pop())
        self.assertEqual(self.pack(code=1), set())

    def test_camera_presets_tiles_and_plain_texts(self):
        self.extract("text")
        self.edit_json("text/vconfig0.json", lambda views: views["presets"][1].update(horizon=190))
        self.edit_json("text/anibl0-0.json", lambda tiles: tiles["animations"][0].update(frames=[95, 92]))
        (self.out / "text/credits.txt").write_text("Made by us\n", encoding="utf-8-sig")
        self.assertEqual(self.pack("--strict"), {"data/vconfig0.dat", "data/anibl0-0.dat", "data/credits.txt"})
        self.assertEqual(len(self.changed_bytes("data/vconfig0.dat")), 1)
        self.assertEqual((self.mod / "data/credits.txt").read_bytes().rstrip(), b"Made by us")
        for path in ["text/vconfig0.json", "text/anibl0-0.json"]:
            self.assertEqual(load(self.packed_output(path)), json.loads((self.out / path).read_text()))


class Manual(Packing):
    def test_the_examples_of_the_guides_pack(self):
        def example(guide):
            return textwrap.dedent(
                re.search(r"^    \{$.*?^    \}$", (ROOT / "docs/guides" / guide).read_text(), re.M | re.S)[0]
            )

        self.extract("scripts,levels/levl2001/height.png")
        (self.out / "levels/levl2030").mkdir()
        shutil.copy(self.out / "levels/levl2001/height.png", self.out / "levels/levl2030")
        (self.out / "levels/levl2030/level.json").write_text(example("a-new-level.md"))
        (self.out / SCRIPT).write_text(example("editing-a-computer-player.md"))
        self.assertLessEqual({"levels/cpscr001.dat", "levels/levl2030.dat"}, self.pack("--strict"))
