import json
import os
import shutil
import struct
import subprocess
from xml.etree import ElementTree

from PIL import Image

from support import ROOT, SAMPLE, TOOL, Case, digests, files_under, load, not_under_wine, outputs, patch, run

SOME = [
    "--only",
    "themes/*/sky.png,themes/*/palette.*,levels/*/minimap.png,levels/*/level.json,models/bank2/107*,index.html",
]


def stamps(folder):
    return {path: (folder / path).stat().st_mtime_ns for path in files_under(folder)}


def recolour(path):
    with Image.open(path) as image:
        image.putpixel((0, 0), (image.getpixel((0, 0)) + 1) % 256)
        image.save(path)
    return path.read_bytes()


class SecondRun(Case):
    def setUp(self):
        super().setUp()
        self.source = self.game()
        self.extract()

    def extract(self, *options, code=0):
        """The files that were written."""
        before = stamps(self.out)
        self.result = run(
            self.source, "-o", self.out, *(options if "--only" in options else [*SOME, *options]), code=code
        )
        return {path for path, stamp in stamps(self.out).items() if stamp != before.get(path)} - {
            "manifest.json",
            "index.html",
        }

    def test_only_what_changed_is_redone(self):
        self.assertEqual(self.extract(), set())
        patch(self.source / "data/sky0-c.dat", 0, b"\xf0")
        self.assertEqual(self.extract(), {"themes/c/sky.png"})
        self.assertEqual(self.extract("--scale", 2), {"models/bank2/107-hut-small-blue-a.glb"})
        (self.out / "themes/1/sky.png").unlink()
        self.assertEqual(self.extract("--scale", 2), {"themes/1/sky.png"})
        run(self.source, "-o", self.tmp / "fresh", *SOME, "--scale", 2)
        self.assertEqual(load(self.out / "manifest.json"), load(self.tmp / "fresh/manifest.json"))

    def test_a_file_that_appears_is_noticed(self):
        (self.source / "levels/levl2002.inf").write_bytes(b"\x02\0\0\0Hi\0")
        (self.source / "levels/pal0-c.dat").write_bytes(bytes(1024))
        self.assertEqual(self.extract(), {"levels/levl2002/level.json", "levels/levl2001/minimap.png"})

    def test_edits_and_foreign_files_are_kept(self):
        edited = recolour(self.out / "themes/c/sky.png")
        (self.out / "themes/c/notes.txt").write_text("mine")
        patch(self.source / "data/sky0-c.dat", 9, b"\xf0")
        for _ in range(2):
            self.assertEqual(self.extract(), set())
            self.assertIn("themes/c/sky.png: was edited", self.result.stderr)
        self.assertEqual((self.out / "themes/c/sky.png").read_bytes(), edited)
        self.assertIn("themes/c/sky.png", self.extract("--force"))
        self.assertEqual((self.out / "themes/c/notes.txt").read_text(), "mine")
        (self.out / "themes/c/disp.png").write_text("mine too")
        self.assertEqual(self.extract("--only", "themes/c/disp.png"), set())

    def test_a_damaged_input_is_reported_each_time_and_can_be_mended(self):
        os.truncate(self.source / "data/sky0-c.dat", 5)
        for _ in range(2):
            self.assertEqual(self.extract(code=1), set())
        self.assertEqual(
            [entry["path"] for entry in load(self.out / "manifest.json")["leftovers"]], ["themes/c/sky.png"]
        )
        (self.source / "data/sky0-c.dat").write_bytes(bytes(262144))
        self.assertEqual(self.extract(), {"themes/c/sky.png"})

    def test_selections_add_up_and_the_compressor_does_not_matter(self):
        before = digests(self.out)
        self.extract("--only", "fonts")
        self.assertLess(before.items(), digests(self.out).items())
        run("verify", self.source, "--manifest", self.out / "manifest.json")
        self.assertIn("themes/c/sky.png", self.extract("--compression", "small"))
        self.assertLessEqual(
            {item for item in before.items() if item[0] != "index.html"}, set(digests(self.out).items())
        )

    def test_a_manifest_cannot_point_outside(self):
        manifest = load(self.out / "manifest.json")
        manifest["outputs"][0]["path"] = "../game/data/pal0-c.dat"
        (self.out / "manifest.json").write_text(json.dumps(manifest))
        self.extract(code=2)
        self.assertIn("outputs[0].path: expected a path inside", run("verify", self.out, code=2).stderr)


class Verify(Case):
    @not_under_wine
    def test_a_game_against_a_manifest(self):
        game, manifest = self.game(), self.tmp / "assets.json"
        before = files_under(self.tmp)
        run("verify", game, "--center", "auto", "--write-manifest", manifest, cwd=self.tmp)
        self.assertEqual(files_under(self.tmp) - before, {"assets.json"})
        run("verify", game, "--manifest", manifest)
        patch(game / "data/sky0-1.dat", 0, b"\xf0")
        (game / "sound/drums.sdt").rename(game / "sound/<new>.sdt")
        report = json.loads(
            run("verify", game, "--manifest", manifest, "--json", "--junit", self.tmp / "junit.xml", code=1).stdout
        )
        found = {entry["path"]: (entry["change"], entry["causes"]) for entry in report["differences"]}
        self.assertEqual(found["themes/1/sky.png"], ("changed", ["data/sky0-1.dat"]))
        self.assertEqual(found["sounds/drums/bank.json"], ("gone", ["sound/drums.sdt"]))
        self.assertEqual(found["sounds/_new_/bank.json"], ("appeared", ["sound/<new>.sdt"]))
        self.assertEqual(
            {case.get("name") for case in ElementTree.parse(self.tmp / "junit.xml").iter("testcase") if len(case)},
            set(found),
        )
        run("verify", game, "--manifest", manifest, "--only", "themes/c")

    def test_an_extraction_by_its_decoded_content(self):
        run(SAMPLE, "-o", self.out)
        with Image.open(self.out / "themes/c/sky.png") as image:
            image.save(self.out / "themes/c/sky.png", compress_level=1)
        level = self.out / "levels/levl2001/level.json"
        level.write_text(json.dumps(load(level), sort_keys=True, indent=8), encoding="utf-16")
        run("verify", self.out)
        recolour(self.out / "themes/c/sky.png")
        os.truncate(self.out / "levels/levl2001/level.glb", 99)
        level.unlink()
        self.assertEqual(
            run("verify", self.out, "-q", code=1).stdout.splitlines(),
            ["changed: levels/levl2001/level.glb", "gone: levels/levl2001/level.json", "changed: themes/c/sky.png"],
        )

    def test_references(self):
        game = self.game()
        only = ["--only", "levels/*/level.json"]
        run(game, "-o", self.out, *only)
        trigger = next(
            thing for thing in load(self.out / "levels/levl2001/level.json")["things"] if thing["name"] == "trigger"
        )
        patch(game / "levels/levl2001.dat", 81987 + 55 * (trigger["slot"] - 1) + 13, struct.pack("<H", 1999))
        patch(game / "objects/objs0-2.dat", 107 * 54 + 2, b"\0\0")
        self.assertRegex(run("verify", game, *only).stderr, r"(?s)link 1999.*slot 107 of bank 2")
        run("verify", game, *only, "--strict", code=1)
        patch(game / "levels/levl2001.hdr", 97, b"\x05")
        self.assertIn("error: objs0-5.dat: missing", run("verify", game, *only, code=1).stderr)


class Limits(Case):
    @not_under_wine
    def test_huge_claims_fail_before_anything_is_allocated(self):
        files = {
            "count.spr": b"PSFB" + struct.pack("<I8x", 4_000_000_000),
            "pixels.spr": b"PSFB" + struct.pack("<I", 999) + struct.pack("<HHI", 8000, 8000, 8) * 999,
            "a.sdt": b"\xff" * 16,
        }
        for name, data in files.items():
            (self.tmp / name).write_bytes(data)
        (self.tmp / "levl2001.dat").touch()
        os.truncate(self.tmp / "levl2001.dat", 1 << 30)
        for name in [*files, "levl2001.dat"]:
            with subprocess.Popen(
                [TOOL, self.tmp / name, "-o", self.out, "-q"], stderr=subprocess.PIPE, text=True
            ) as process:
                self.assertIn(f"error: {name}: expected at most", process.stderr.read())
                _, status, usage = os.wait4(process.pid, 0)
            self.assertEqual(os.waitstatus_to_exitcode(status), 1)
            self.assertLess(usage.ru_maxrss, 256 * 1024)


class ConvertAll(Case):
    @not_under_wine
    def test_it_carries_on_past_failures(self):
        mods = self.tmp / "my mods"
        for name in ["a broken", "empty", "good one"]:
            (mods / name).mkdir(parents=True)
        (mods / "a broken/levl2002.dat").write_bytes(b"LEVL3")
        shutil.copy(SAMPLE / "levels/levl2002.dat", mods / "good one")
        for written in [r"[1-9]\d* +0", r"0 +[1-9]\d*"]:
            table = run(
                mods,
                "--game",
                SAMPLE,
                "-o",
                self.out,
                "--",
                "--bare",
                tool=ROOT / "scripts/convert-all.sh",
                env={"POPT_EXTRACT": str(TOOL)},
                code=1,
            ).stdout
            self.assertRegex(
                table,
                rf"a broken +partial .* levl2002.dat: expected.*\nempty +failed.*\ngood one +ok +{written} +0 +0 *\n1 of 3",
            )
        self.assertEqual(outputs(self.out / "good one")["levels/levl2002/view.png"]["options"], {"bare": "true"})
