import os
import shutil

import numpy as np

from support import SAMPLE, Case, Glb, digests, files_under, load, outputs, patch, pixels, run, validate_gltf

QUICK = "levels/*/minimap.png,levels/*/level.json,levels/*/height.png,themes/*/sky.png"


class WholeGame(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.full = cls.shared / "full"
        cls.result = run(SAMPLE, "-o", cls.full, "-j", 2)

    def test_the_manifest_lists_what_is_there(self):
        manifest = load(self.full / "manifest.json")
        self.assertEqual(set(outputs(self.full)) | {"manifest.json"}, files_under(self.full))
        self.assertEqual([entry["path"] for entry in manifest["inputs"]], sorted(files_under(SAMPLE)))
        self.assertEqual((manifest["schema"], manifest["problems"], self.result.stderr), (1, [], ""))
        self.assertEqual(outputs(self.full)["themes/c/sky.png"]["sources"], ["data/pal0-c.dat", "data/sky0-c.dat"])
        self.assertIn("2 levels, 2 themes", self.result.stdout)

    def test_threads_do_not_change_the_manifest(self):
        run(SAMPLE, "-o", self.out, "-j", 1)
        self.assertEqual((self.out / "manifest.json").read_bytes(), (self.full / "manifest.json").read_bytes())

    def test_gltf_is_valid(self):
        self.assertGreaterEqual(validate_gltf(self.full), 2)

    def test_maps_have_z_up(self):
        heights = np.fromfile(SAMPLE / "levels/levl2001.dat", "<i2", 16384).reshape(128, 128)
        self.assert_same(pixels(self.full / "levels/levl2001/height.png"), heights[::-1])
        glb = Glb(self.full / "levels/levl2001/level.glb")
        ground = glb.triangles(glb.node("ground")["mesh"])
        z, x = np.unravel_index(heights.argmax(), heights.shape)
        corners = ground.reshape(-1, 3)
        self.assert_same(corners[corners[:, 1].argmax()], [x, heights.max() / 256, -z])
        self.assertTrue((np.cross(ground[:, 1] - ground[:, 0], ground[:, 2] - ground[:, 0])[:, 1] > 0).all())
        self.assertEqual(len(ground) + len(glb.triangles(glb.node("sea")["mesh"])), 2 * 128 * 128)

    def test_tables_keep_their_indices(self):
        for picture, name in [("bigfade", "bigf0"), ("cliff", "cliff0"), ("fade", "fade0"), ("alpha", "al0")]:
            self.assertEqual(
                pixels(self.full / f"themes/c/{picture}.png").tobytes(), (SAMPLE / f"data/{name}-c.dat").read_bytes()
            )

    def test_only_makes_just_what_it_names(self):
        run(SAMPLE, "-o", self.out, "--only", "levels/*/height.png,Themes/c/")
        expected = {
            path: digest
            for path, digest in digests(self.full).items()
            if path.startswith("levels/") and path.endswith("/height.png") or path.startswith("themes/c/")
        }
        self.assertEqual(digests(self.out), expected)
        self.assertEqual(files_under(self.out), set(expected) | {"manifest.json"})

    def check_quick(self, *arguments, env=None):
        run(*arguments, "-o", self.out, "--only", QUICK, env=env)
        found = digests(self.out)
        self.assertIn("levels/levl2001/minimap.png", found)
        self.assertLessEqual(found.items(), digests(self.full).items())
        return found

    def test_case_is_ignored_in_the_path_given(self):
        (self.tmp / "mod/LEVELS").mkdir(parents=True)
        (self.tmp / "mod/Levels").mkdir()
        for path in SAMPLE.glob("levels/levl2001.*"):
            (self.tmp / "mod/Levels" / path.name.upper()).write_bytes(path.read_bytes())
        run("view", self.tmp / "mod/levels/levl2001.dat", "--game", SAMPLE, "-o", self.tmp / "a.png")
        run("view", SAMPLE / "levels/levl2001.dat", "-o", self.tmp / "b.png")
        self.assertEqual((self.tmp / "a.png").read_bytes(), (self.tmp / "b.png").read_bytes())
        self.assertIn("found a folder", run("view", self.tmp / "MOD", "-o", self.tmp / "c.png", code=2).stderr)
        run(SAMPLE, "--only", "themes/c", "-o", self.tmp / "work")
        (self.tmp / "work/themes/c/sky.png").unlink()
        self.assertIn("gone: themes/c/sky.png", run("verify", self.tmp / "WORK", code=1).stdout)

    def test_case_is_ignored_and_twin_folders_merge(self):
        game = self.game("Pöpulous 3 (мод)")
        (game / "DATA").mkdir()
        for file in sorted((game / "data").glob("*.dat"))[::2]:
            file.rename(game / "DATA" / file.name.upper())
        (game / "levels").rename(game / "Levels")
        self.assertEqual(len(self.check_quick(game)), 8)

    def test_a_flat_mod_takes_the_rest_from_its_base(self):
        for name in [
            "levels/levl2001.dat",
            "levels/levl2001.hdr",
            "levels/levl2001.ver",
            "levels/levl2001.inf",
            "data/bigf0-c.dat",
        ]:
            shutil.copy(SAMPLE / name, self.tmp)
        self.assertEqual(len(self.check_quick(self.tmp, env={"POPT_GAME": str(SAMPLE)})), 3)
        sources = outputs(self.out)["levels/levl2001/minimap.png"]["sources"]
        self.assertLessEqual({"bigf0-c.dat", "@game/data/disp0-c.dat"}, set(sources))

    def test_a_single_file_finds_its_game(self):
        self.assertEqual(len(self.check_quick(SAMPLE / "levels/levl2001.dat")), 3)

    def test_msky_stands_in_for_sky(self):
        game = self.game()
        (game / "data/sky0-c.dat").rename(game / "data/MSKY0-C.DAT")
        self.assertIn("themes/c/sky.png", self.check_quick(game))

    def test_a_damaged_file_loses_only_what_needs_it(self):
        game = self.game()
        os.truncate(game / "data/bigf0-c.dat", 100)
        result = run(game, "-o", self.out, code=1)
        self.assertEqual(result.stderr, "error: data/bigf0-c.dat: expected 294912 bytes (256 x 1152), found 100\n")
        unaffected = {
            path: entry["digest"]
            for path, entry in outputs(self.full).items()
            if "data/bigf0-c.dat" not in entry["sources"]
        }
        self.assertEqual(
            {path: digest for path, digest in digests(self.out).items() if path != "index.html"}, unaffected
        )


class BadInput(Case):
    def test_a_mod_without_its_base(self):
        shutil.copy(SAMPLE / "levels/levl2002.dat", self.tmp)
        result = run(self.tmp, "-o", self.out, code=1)
        self.assertRegex(result.stderr, r"error: pal0-1.dat: missing.*--game")
        self.assertLessEqual({"levels/levl2002/level.json", "levels/levl2002/height.png"}, files_under(self.out))

    def test_a_level_without_its_header(self):
        game = self.game()
        (game / "levels/levl2001.hdr").unlink()
        self.assertIn("levl2001.hdr: missing", run(game, "-o", self.out, "--only", QUICK, code=1).stderr)
        self.assertTrue(load(self.out / "levels/levl2001/level.json")["things"])

    def test_a_theme_out_of_range(self):
        game = self.game()
        patch(game / "levels/levl2001.hdr", 96, b"\x36")
        self.assertIn("found 54", run(game, "-o", self.out, "--only", QUICK, code=1).stderr)
        run(game, "-o", self.out, "--only", QUICK, "--theme", "c")

    def test_levels_of_one_name_are_both_kept(self):
        game = self.game()
        shutil.copytree(game / "levels", game / "levels/old")
        (game / "levels/old/loop").symlink_to(game)
        run(game, "-o", self.out, "--only", "levels/*/height.png")
        self.assertEqual(outputs(self.out)["levels/levl2001~2/height.png"]["sources"][0], "levels/old/levl2001.dat")

    def test_of_two_inputs_the_first_wins_and_the_other_is_named(self):
        first, second = self.game("z"), self.game("a")
        patch(second / "data/sky0-c.dat", 0, b"\xf0")
        for extension in ["dat", "hdr"]:
            (first / f"levels/levl2001.{extension}").rename(first / f"levels/My Map.{extension}")
        (first / "light.hdr").write_text("#?RADIANCE")
        self.assertRegex(run(first, second, "-o", self.out).stderr, r"^warning: a/data/sky0-c.dat: is not exported.*\n$")
        self.assertIn("z/levels/levl2002.dat", outputs(self.out)["levels/levl2002/height.png"]["sources"])
        self.assertEqual(load(self.out / "levels/my map/level.json")["name"], "Lagoon")

    def test_wrong_usage(self):
        (self.tmp / "notes.txt").write_text("nothing of the game")
        for arguments in [
            [],
            [self.tmp / "absent"],
            [self.tmp],
            [SAMPLE, "--theme", "cc"],
            [SAMPLE, "-j", "0"],
            [SAMPLE, "--only", "nope"],
            [SAMPLE, "--game", self.tmp / "absent"],
            [SAMPLE, "-o", self.tmp / "notes.txt/out"],
            [SAMPLE, "-o", SAMPLE],
        ]:
            with self.subTest(arguments):
                self.assertEqual(run(*arguments, code=2, cwd=self.tmp).stderr.count("\n"), 1)
        self.assertEqual(files_under(self.tmp), {"notes.txt"})
