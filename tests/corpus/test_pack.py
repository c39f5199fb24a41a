import fnmatch

from PIL import Image

from support import Case, Packing, bank_triangles, corpus, decode_psfb, digests, files_under, load, pixels, run

WINTER, SPRING = corpus() / "winter", corpus() / "spring"
PACKABLE = "levels/*/level.json,levels/*/height.png,themes/*/[pabcfg]*,themes/*/sky.png,themes/*/disp.png,sprites,models"


class RoundTrip(Case):
    def check(self, source, bases, counts):
        games = [word for game in [source, *bases] for word in ["--game", game]]
        run(source, *games, "-o", self.out, "--only", PACKABLE, "--center", "auto")
        self.assertIn("Nothing was edited", run("pack", self.out, *games, "-o", self.tmp / "mod").stdout)
        self.assertEqual(run("pack", self.out, *games, "-o", self.tmp / "mod", "--all").stderr, "")
        originals = {path.lower(): source / path for path in files_under(source)}
        found = {"themes": 0, "levels": 0, "sprites": 0, "banks": 0}
        for path in sorted(files_under(self.tmp / "mod")):
            packed, original = self.tmp / "mod" / path, originals[path].read_bytes()
            if original.startswith(b"PSFB"):
                self.assertTrue(decode_psfb(packed) == decode_psfb(originals[path]), path)
                found["sprites"] += 1
            elif path.startswith("objects/objs"):
                self.assertTrue(
                    bank_triangles(self.tmp / "mod", path[14]) == bank_triangles(originals[path].parent, path[14]), path
                )
                found["banks"] += 1
            elif path.startswith("levels/") or path.startswith("data/") and path[:-4] + ".tab" not in originals:
                if source == SPRING and path == "levels/levl2009.dat":
                    original = original[:626] + bytes([167]) + original[627:]
                self.assertTrue(packed.read_bytes() == original, path)
                found["levels" if path.startswith("levels/") else "themes"] += 1
        self.assertEqual(found, counts)
        run(self.tmp / "mod", *games, "-o", self.tmp / "again", "--only", "sprites")
        self.assertEqual(
            digests(self.tmp / "again"),
            {path: digest for path, digest in digests(self.out).items() if path.startswith("sprites/")},
        )

    def test_winter(self):
        self.check(WINTER, [], {"themes": 36 * 9, "levels": 18 * 3 + 14, "sprites": 115, "banks": 9})

    def test_spring(self):
        self.check(SPRING, [WINTER], {"themes": 13 * 7 + 36 + 2, "levels": 12 + 7, "sprites": 3, "banks": 2})


class EverythingElse(Case):
    """Scripts, attributes, balance values, texts, sounds, screens, planets and animation tables."""

    def check(self, source, bases, patterns):
        games = [word for game in [source, *bases] for word in ["--game", game]]
        only = "scripts,text,sounds,pictures,planets,animations,effects,fonts,themes/*/d3d-*"
        run(source, *games, "-o", self.out, "--only", only)
        self.assertEqual(run("pack", self.out, *games, "-o", self.tmp / "mod", "--all").stderr, "")
        originals = {path.lower(): source / path for path in files_under(source)}
        packed = files_under(self.tmp / "mod")
        for pattern in patterns:
            expected = fnmatch.filter(originals, pattern)
            self.assertTrue(expected, pattern)
            self.assertEqual(set(expected) - packed, set())
        for path in packed & set(originals):
            original = originals[path].read_bytes()
            if original.startswith(b"PSFB"):
                self.assertTrue(decode_psfb(self.tmp / "mod" / path) == decode_psfb(originals[path]), path)
            else:
                self.assertTrue((self.tmp / "mod" / path).read_bytes() == original, path)

    def test_winter(self):
        data = [
            "v*-0.ani",
            "backpic.dat",
            "fenew/febackg*",
            "plstx*",
            "plsdata.dat",
            "plssphr.dat",
            "d3d/dsky*",
            "vconfig0.dat",
        ]
        patterns = ["levels/cp*.dat", "levels/constant.dat", "language/lang*.dat", "sound/*.sdt"]
        self.check(WINTER, [], patterns + ["data/" + name for name in data])

    def test_spring(self):
        self.check(SPRING, [WINTER], ["levels/cp*.dat", "language/lang*.dat"])


class Animations(Packing):
    source = WINTER

    def test_a_repainted_sheet_comes_back_and_other_animations_stay(self):
        self.extract("animations")
        before, sheet = digests(self.out), "animations/warrior/walk-red.png"
        picture = pixels(self.out / sheet, "RGBA")
        frame = load(self.out / sheet.replace(".png", ".json"))["frames"]["front/1"]["frame"]
        colour = picture[picture[..., 3] > 0][0]
        picture[frame["h"] // 2 :][:4, frame["x"] + 1 : frame["x"] + frame["w"] - 1] = colour
        Image.fromarray(picture).save(self.out / sheet)
        self.pack()
        run(self.mod, "--game", WINTER, "-o", self.tmp / "again", "--only", "animations")
        self.assert_same(pixels(self.tmp / "again" / sheet, "RGBA"), picture)
        number = load(self.out / sheet.replace(".png", ".json"))["meta"]["animation"]
        for path, digest in digests(self.tmp / "again").items():
            if digest != before[path] and not path.endswith("-preview.png"):
                self.assertEqual(load((self.out / path).with_suffix(".json"))["meta"]["animation"], number, path)
