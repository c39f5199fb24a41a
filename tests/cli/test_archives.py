"""Mods as .zip files."""
import shutil
import zipfile

from support import SAMPLE, Packing, digests, files_under, load, not_under_wine, run, run_within, zip_folder

ONLY = "levels/*/level.json,levels/*/minimap.png,themes/c/palette.png,models/*/bank.json,skies"


class Reading(Packing):
    def test_every_way_of_zipping_gives_the_outputs_of_the_folder(self):
        run(SAMPLE, "-o", self.out, "--only", ONLY)
        for number, rename in enumerate(
            [str, "My Mod v1.2/{}".format, lambda name: ("a/b/" + name).replace("/", "\\"), "./{}".format]
        ):
            archive = zip_folder(SAMPLE, self.tmp / f"mod {number}.ZIP", rename, {"__MACOSX/data/._pal0-c.dat": b"junk"})
            run(archive, "-o", self.tmp / f"{number}", "--only", ONLY, "-j", 2)
            self.assertEqual(digests(self.tmp / f"{number}"), digests(self.out))
            self.assertEqual(
                load(self.tmp / f"{number}/manifest.json")["inputs"], load(self.out / "manifest.json")["inputs"]
            )

    def test_as_the_game_and_as_part_of_a_path(self):
        archive = zip_folder(SAMPLE, self.tmp / "game.zip", "Game/{}".format)
        shutil.copy(SAMPLE / "levels/levl2002.dat", self.tmp)
        pictures = []
        for arguments in [
            [SAMPLE / "levels/levl2002.dat"],
            [self.tmp / "levl2002.dat", "--game", archive],
            [archive / "game/LEVELS/levl2002.dat"],
        ]:
            run("view", *arguments, "--size", "64x48", "-o", self.tmp / "view.png")
            pictures.append((self.tmp / "view.png").read_bytes())
        self.assertEqual(len(set(pictures)), 1)

    def test_names_in_code_page_437(self):
        archive = self.tmp / "old.zip"
        with zipfile.ZipFile(archive, "w") as file:
            file.write(SAMPLE / "levels/levl2002.dat", "caf#.dat")
        archive.write_bytes(archive.read_bytes().replace(b"caf#.dat", "café.dat".encode("cp437")))
        run(archive, "-o", self.out, "--only", "levels/*/height.png")
        self.assertEqual(list(digests(self.out)), ["levels/café/height.png"])

    def test_names_that_climb_out_and_damaged_files_cost_only_themselves(self):
        level = (SAMPLE / "levels/levl2002.dat").read_bytes()
        with zipfile.ZipFile(self.tmp / "bad.zip", "w") as file:
            for name in [
                "../levl2003.dat",
                "/levl2004.dat",
                "a\\..\\..\\levl2005.dat",
                "C:/levl2006.dat",
                "levl2007.dat",
                "levl2008.dat",
            ]:
                file.writestr(name, level)
        data = bytearray((self.tmp / "bad.zip").read_bytes())
        data[data.rindex(b"LEVL3") + 2000] ^= 1
        (self.tmp / "bad.zip").write_bytes(data)
        result = run(self.tmp / "bad.zip", "-o", self.out, "--only", "levels/*/height.png", code=1)
        self.assertEqual(result.stderr.count("leads out of it"), 4)
        self.assertIn("levl2008.dat: expected", result.stderr)
        self.assertEqual(list(digests(self.out)), ["levels/levl2007/height.png"])

    @not_under_wine
    def test_a_bomb_is_refused_unread(self):
        with zipfile.ZipFile(self.tmp / "bomb.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
            for number in range(6):
                file.writestr(f"levels/levl200{number}.dat", bytes(50 << 20))
        self.assertRegex(
            run_within(256, self.tmp / "bomb.zip", "-o", self.out, code=1).stderr,
            "bomb.zip: expected at most .* times its own size",
        )
        self.assertFalse(self.out.exists())

    def test_other_archives_and_broken_ones(self):
        for name, content, code, words in [
            ("a.rar", b"Rar!", 2, "unpack it"),
            ("a.7z", b"7z", 2, "unpack it"),
            ("renamed.zip", b"Rar!\x1a\x07", 2, "unpack it"),
            (
                "cut.zip",
                zip_folder(SAMPLE / "levels", self.tmp / "whole.zip").read_bytes()[:-40],
                1,
                "expected a whole .zip",
            ),
        ]:
            (self.tmp / name).write_bytes(content)
            self.assertIn(words, run(self.tmp / name, "-o", self.out, code=code).stderr)
            self.assertIn(words, run("info", SAMPLE, "--game", self.tmp / name, code=code).stderr)

    def test_a_folder_of_zips_and_folders_is_converted(self):
        shutil.copytree(SAMPLE / "levels", self.tmp / "mods/a")
        zip_folder(SAMPLE / "levels", self.tmp / "mods/a.zip")
        (self.tmp / "mods/b.rar").write_bytes(b"Rar!")
        table = run("convert-all", self.tmp / "mods", "--game", SAMPLE, "-o", self.out, "--only", "scripts", code=1).stdout
        self.assertRegex(table, r"\na +ok .*\na~2 +ok .*\nb +failed .*unpack it first\n2 of 3")
        self.assertEqual(digests(self.out / "a"), digests(self.out / "a~2"))
        self.assertIn("1 script", (self.out / "a.log").read_text())

    def test_beside(self):
        archive = zip_folder(SAMPLE / "levels", self.tmp / "Mod.zip")
        run(archive, self.game("Game 1.0"), "--beside", "--only", "scripts")
        self.assertEqual(digests(self.tmp / "Mod-extracted"), digests(self.tmp / "Game 1.0-extracted"))


class Writing(Packing):
    def contents(self, archive):
        with zipfile.ZipFile(archive) as file:
            return {name: file.read(name) for name in file.namelist()}

    def test_a_zip_holds_what_a_folder_would_and_keeps_the_rest(self):
        self.extract("levels/*/height.png,themes/c/atlas.png")
        untouched = (self.out / "themes/c/atlas.png").read_bytes()
        self.raise_hill("levels/levl2001/height.png")
        self.repaint("themes/c/atlas.png", (0, 64, 4, 68))
        expected = {path: (self.tmp / "mod" / path).read_bytes() for path in self.pack()}
        run("pack", self.out, "--game", SAMPLE, "-o", self.tmp / "new/mod.zip")
        self.assertEqual(self.contents(self.tmp / "new/mod.zip"), expected)

        with zipfile.ZipFile(self.tmp / "shared.zip", "w") as file:
            file.writestr("Mod/readme.txt", "Hello")
        game = zip_folder(SAMPLE, self.tmp / "game.zip")
        run("pack", self.out, "--game", game, "-o", self.tmp / "shared.zip")
        expected = {"Mod/" + path: data for path, data in expected.items()} | {"Mod/readme.txt": b"Hello"}
        self.assertEqual(self.contents(self.tmp / "shared.zip"), expected)
        (self.out / "themes/c/atlas.png").write_bytes(untouched)
        run("pack", self.out, "--game", game, "-o", self.tmp / "shared.zip")
        self.assertEqual(set(self.contents(self.tmp / "shared.zip")), set(expected) - {"Mod/data/bl320-c.dat"})

        before = game.read_bytes()
        for base in [game, SAMPLE]:
            run("pack", self.out, "--game", base, "-o", game, code=2)
        self.assertEqual(game.read_bytes(), before)
        self.assertEqual([name for name in files_under(self.tmp) if name.endswith(".part")], [])
