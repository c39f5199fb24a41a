"""What people type, and what they name their files."""
import json
import os
import shutil
import struct
import subprocess
from xml.etree import ElementTree

from PIL import Image, ImageSequence

from support import SAMPLE, TOOL, WINE, Case, files_under, load, not_under_wine, patch, pixels, run

ODD_NAMES = ["a b'$"] if WINE else ["a b'\"$", "\udce9"]


class Words(Case):
    def test_any_path_is_a_path(self):
        for name in ["[a,b]", "[]", "++", "%%", "{}", "-x", "pack", "info", "sky", "help", "veiw", *ODD_NAMES]:
            with self.subTest(name):
                self.setUp()
                (self.tmp / name).mkdir()
                shutil.copy(SAMPLE / "data/pal0-c.dat", self.tmp / name)
                run(name, "-o", "out", "-q", cwd=self.tmp)
                self.assertIn("themes/c/palette.png", files_under(self.out))
                shutil.rmtree(self.tmp / name)
                run("-o", name, SAMPLE / "data/pal0-c.dat", "-q", cwd=self.tmp)
                run("verify", name, "-q", cwd=self.tmp)

    @not_under_wine
    def test_a_picture_named_in_another_encoding(self):
        for extension in ["png", "tif", "exr", "gif"]:
            run("sky", "--model", "gradient", "--size", "8x8", "-q", "-o", self.out / f"\udce9.{extension}")
        self.assertEqual(sorted(os.listdir(bytes(self.out))), [b"\xe9.exr", b"\xe9.gif", b"\xe9.png", b"\xe9.tif"])

    def test_values_in_any_case(self):
        (self.tmp / "dusk.json").write_text('{"preset": "Sunset"}')
        sky = ["sky", "--model", "Gradient", "--size", "8X8", "--tonemap", "ACES"]
        run(*sky, "--preset", "SUNSET", "-o", self.tmp / "a.PNG")
        run(*sky, "--params", self.tmp / "Dusk.JSON", "-o", self.tmp / "b.png")
        self.assert_same(pixels(self.tmp / "a.PNG"), pixels(self.tmp / "b.png"))

    def test_slips_get_a_suggestion(self):
        for arguments, meant in [
            (["verfy", SAMPLE], "verify"),
            ([SAMPLE, "--centre", "auto"], "--center"),
            ([SAMPLE, "--only", "modles"], "models"),
        ]:
            self.assertIn(f"did you mean {meant}?", run(*arguments, code=2, cwd=self.tmp).stderr)
        self.assertRegex(run(code=2).stdout, r"(?s)^popt-extract turns.*popt-extract view")

    def test_only_names_what_it_misses_and_hides_no_warning(self):
        game = self.game()
        shutil.copytree(game / "data", game / "data/old")
        patch(game / "data/old/sky0-c.dat", 0, b"\xf0")
        for command in [[game, "-o", self.out], ["verify", game]]:
            said = run(*command, "--only", "themes/c/sky.png,levels/nope").stderr
            self.assertRegex(said, "--only levels/nope: matches no output\n.*old/sky0-c.dat: is not exported")
        self.assertIn("levels/nope: matches no", run("verify", self.out, "--only", "themes,levels/nope").stderr)

    def test_an_extraction_is_called_that(self):
        run(SAMPLE, "-o", self.out, "--only", "levels/levl2001/level.json,text")
        for command in [
            [self.out],
            [self.out / "levels"],
            ["info", self.out],
            [SAMPLE, "--game", self.out],
            ["view", self.out, "-o", "a.png"],
        ]:
            self.assertIn("found an extraction", run(*command, code=2, cwd=self.tmp).stderr)
        self.assertIn("found a game or a mod", run("pack", SAMPLE, "-o", self.tmp / "mod", code=2).stderr)

    @not_under_wine
    def test_control_characters_are_escaped(self):
        game = self.game()
        (game / "levels/a\x1b[31m\n\u009b.dat").write_bytes(b"LEVL3")
        patch(game / "levels/levl2001.hdr", 56, b"\x1b\x7f\x9d")
        for command in [["info", game], ["info", game, "--json"], ["verify", game, "--only", "*.json"], ["\x1b"]]:
            said = subprocess.run([TOOL, *command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
            self.assertNotRegex(said, "[\x00-\x09\x0b-\x1f\x7f-\x9f]")
            self.assertIn("\\x1b", said)


class Reading(Case):
    def test_only_size_or_magic_makes_a_level(self):
        (self.tmp / "levl2001.dat").write_bytes((SAMPLE / "levels/levl2001.dat").read_bytes() + b"\0")
        self.assertIn("found 192138 bytes", run("info", self.tmp / "levl2001.dat", code=1).stderr)

    def test_side_files_typed_by_hand(self):
        game = self.game()
        (game / "levels/levl2001.inf").write_text("A note of mine\r\n", "utf-16")
        (game / "levels/levl2001.ver").write_text("Version 2, " * 10)
        (game / "mod.ver").write_text("1.2")
        (game / "levels/constant.dat").write_text("# Nothing yet\n")
        self.assertEqual(run(game, "-o", self.out).stderr, "")
        level = load(self.out / "levels/levl2001/level.json")
        self.assertEqual((level["note"], level["stamp"]), ("A note of mine", None))


class Writing(Case):
    def test_a_gif_keeps_its_colours_and_its_rate(self):
        frames = {}
        for extension in ["gif", "apng"]:
            path = self.tmp / f"a.{extension}"
            run("view", SAMPLE / "levels/levl2001.dat", "--frames", 6, "--orbit", 40, "--size", "96x64", "-o", path)
            with Image.open(path) as image:
                frames[extension] = [(f.convert("RGB").tobytes(), f.info["duration"]) for f in ImageSequence.Iterator(image)]
        self.assertEqual(*([picture for picture, _ in frames[extension]] for extension in frames))
        self.assertEqual(sum(duration for _, duration in frames["gif"]), 500)

    @not_under_wine
    def test_webp_is_refused_past_its_limit(self):
        self.assertIn("16383", run("sky", SAMPLE, "--size", "4x16384", "-o", self.tmp / "a.webp", code=2).stderr)

    def test_loop_points_are_in_the_wav(self):
        entry = struct.pack("<II16sHBBIII", 40, 2000, b"hum", 22050, 16, 3, 0, 400, 1600)
        (self.tmp / "loop.sdt").write_bytes(struct.pack("<II", 1, 8) + entry + bytes(2000))
        run(self.tmp / "loop.sdt", "-o", self.out)
        wav = (self.out / "sounds/loop/000-hum.wav").read_bytes()
        self.assertEqual((struct.unpack_from("<I", wav, 4)[0], wav[2044:2048]), (len(wav) - 8, b"smpl"))
        self.assertEqual(struct.unpack_from("<I28xI12x2I", wav, 2048), (60, 1, 100, 399))

    def test_the_xml_font_says_what_the_text_one_does(self):
        run(SAMPLE, "-o", self.out, "--only", "fonts")
        path = next(self.out.glob("fonts/*.fnt"))
        lines = [line.split() for line in path.read_text().splitlines()]
        font = ElementTree.parse(path.with_suffix(".xml"))
        self.assertEqual(
            [(tag, {key: value.strip('"') for key, value in (word.split("=") for word in words)}) for tag, *words in lines],
            [(element.tag, element.attrib) for element in font.iter() if element.attrib],
        )
        self.assertEqual(len(font.findall("chars/char")), json.loads(font.find("chars").get("count")))
