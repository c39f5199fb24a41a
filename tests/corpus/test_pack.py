from support import Case, bank_triangles, corpus, decode_psfb, digests, files_under, run

WINTER, SPRING = corpus() / "winter", corpus() / "spring"
PACKABLE = (
    "levels/*/level.json,levels/*/height.png,themes/*/[pabcfg]*,themes/*/sky.png,themes/*/disp.png,sprites,models"
)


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
