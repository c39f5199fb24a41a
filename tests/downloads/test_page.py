"""dist/popt.html, used with a mouse and keys in Chromium. The command line says what it must give."""
import json
import re
import shlex
import shutil
import zipfile
from io import BytesIO

from PIL import Image

from support import BUILD, ROOT, Case, Glb, digests, load, node, pixels, run, zip_folder

PAGE = ROOT / "dist/popt.html"


def native(*arguments, **options):
    return run(*arguments, tool=BUILD / "popt-extract", **options)


def unzipped(path):
    with zipfile.ZipFile(path) as file:
        return {name: file.read(name) for name in file.namelist()}


def content(path):
    """What a digest covers: the page compresses with zlib, and the command line with ISA-L."""
    if path.suffix == ".png":
        with Image.open(path) as image:
            return image.size, image.mode, image.getpalette(), image.tobytes()
    if path.suffix == ".glb":
        glb = Glb(path)
        pictures = [Image.open(BytesIO(glb.image(i))).tobytes() for i in range(len(glb.json.get("images", [])))]
        return glb.json["nodes"], [glb.array(i).tobytes() for i in range(len(glb.json["accessors"]))], pictures
    return path.read_bytes()


class Page(Case):
    def use(self, story):
        script = ROOT / "tests/downloads/page.js"
        seen = json.loads(node("playwright-core", script, shutil.which("chromium"), PAGE, self.tmp, story))
        self.assertEqual((seen["errors"], set(seen["requests"])), ([], {PAGE.as_uri()}))
        return seen

    def test_it_is_small(self):
        self.assertLessEqual(PAGE.stat().st_size, 8_000_000)

    def test_flying_and_turning(self):
        native(zip_folder(self.game(), self.tmp / "game.zip"), "--only", "levels/*/level.json,*tree-1.glb", "-o", self.out)
        seen = self.use("fly")
        thing = load(self.out / "levels/levl2002/level.json")["things"][1]
        self.assertEqual(seen["thing"][1], f"{thing['x'] / 512:.3f},{thing['z'] / 512:.3f}")
        for found, expected in zip(seen["mapped"][1].split(","), (32, 96)):
            self.assertAlmostEqual(float(found), expected, delta=1.5)
        for renderer, command in zip(["software", "d3d"], seen["commands"]):
            native(*shlex.split(command)[1:], cwd=self.tmp)
            self.assertTrue(
                (pixels(self.tmp / "view.png", "RGB") == pixels(self.tmp / f"{renderer}.png", "RGB")).all(), command
            )
        self.assertEqual(content(self.tmp / "tree.glb"), content(self.out / "models/bank2/013-tree-1.glb"))
        self.assertEqual((seen["turned"], seen["back"]), (True, "levl2002"))

    def test_every_download_is_the_command_lines(self):
        native(self.game(), "-o", self.out)
        self.use("download")
        for archive in (self.tmp / "got").iterdir():
            shutil.unpack_archive(archive, self.tmp / "all")
        for path in digests(self.out):
            if not path.startswith(("gallery/", "index.html")):
                self.assertTrue(content(self.tmp / "all" / path) == content(self.out / path), path)

    def test_the_mod_has_the_bytes_of_pack(self):
        game, sky, script = self.game(), self.out / "themes/c/sky.png", self.out / "scripts/cpscr001.scr"
        native(game, "--only", "themes/c,scripts", "-o", self.out)
        Image.open(self.out / "themes/c/atlas.png").transpose(Image.FLIP_LEFT_RIGHT).save(self.tmp / "other.png")
        Image.open(sky).transpose(Image.FLIP_TOP_BOTTOM).save(sky)
        script.write_bytes(re.sub(rb"(?im)^(\s*every )\d+", rb"\g<1>512", script.read_bytes()))
        native("pack", self.out, "--game", game, "-o", self.tmp / "expected.zip")
        seen = self.use("edit")
        self.assertEqual(len(unzipped(self.tmp / "expected.zip")), 2)
        self.assertEqual(unzipped(self.tmp / "my-mod.zip"), unzipped(self.tmp / "expected.zip"))
        self.assertEqual(content(self.tmp / "shown.png"), content(sky))
        self.assertRegex(seen["refused"], "cpscr001.scr.*1.*nonsense")
        self.assertEqual(seen["asked"], "beforeunload")

    def test_bad_files_never_stop_it(self):
        game, name = self.game(), "<img src=x onerror=throw 1>"
        zip_folder(game, self.tmp / "game.zip")
        (self.tmp / "junk.zip").write_bytes(b"junk" * 99)
        level = (game / "levels/levl2002.dat").read_bytes()
        with zipfile.ZipFile(self.tmp / "mod.zip", "w") as mod:
            mod.writestr("levels/levl2001.dat", level[:1000])
            mod.writestr(f"levels/{name}.dat", level)
        seen = self.use("damage")
        self.assertRegex(seen["refused"], "^junk.zip: expected")
        self.assertIn("img src=x", seen["names"])
        for key in ["failure", "problem"]:
            self.assertRegex(seen[key], "levl2001.dat: expected.*1000")
        self.assertLessEqual(seen["width"], 400)
