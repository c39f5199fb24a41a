import filecmp
import os

import numpy as np

from support import (
    Case,
    Glb,
    copy_game,
    corpus,
    decode_psfb,
    digests,
    load,
    outputs,
    patch,
    run,
    sheet_sprites,
    validate_gltf,
    zip_folder,
)

WINTER, SPRING = corpus() / "winter", corpus() / "spring"


class RealGames(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.winter, cls.spring = cls.shared / "winter", cls.shared / "spring"
        run(WINTER, "-o", cls.winter, "-j", 2)
        cls.spring_result = run(SPRING, "--game", WINTER, "-o", cls.spring)

    def test_levels_and_skies(self):
        self.assertEqual(len(list(self.winter.glob("levels/*/view.png"))), 18)
        self.assertEqual(len(list(self.winter.glob("themes/*/sky-panorama.png"))), 36)
        self.assertEqual(len(list(self.spring.glob("levels/*/view.png"))), 12)
        self.assertIn("levl2009.dat: expected 169 things, found 167", self.spring_result.stderr)
        level = load(self.winter / "levels/levl2017/level.json")
        self.assertEqual(
            (level["name"], level["theme"], level["object_bank"], len(level["things"])), ("Level 17", "c", 0, 507)
        )

    def test_a_zipped_mod_gives_the_digests_of_its_folder(self):
        run(zip_folder(SPRING, self.tmp / "spring.zip", "Spring Pack/{}".format), "--game", WINTER, "-o", self.out)
        self.assertEqual(digests(self.out), digests(self.spring))

    def test_every_gltf_is_valid(self):
        for folder in [self.winter, self.spring]:
            self.assertEqual(validate_gltf(folder), sum(path.endswith(".glb") for path in outputs(folder)))

    def test_threads_do_not_change_a_byte(self):
        run(WINTER, "-o", self.out, "-j", 1)
        self.assertEqual(filecmp.cmpfiles(self.winter, self.out, outputs(self.winter), shallow=False)[1:], ([], []))
        self.assertEqual((self.out / "manifest.json").read_bytes(), (self.winter / "manifest.json").read_bytes())

    def model(self, slot):
        return Glb(next(self.winter.glob(f"models/bank2/{slot:03}-*.glb")))

    @staticmethod
    def raw_corners(glb, bank):
        scale = next(
            model["scale"] for model in bank["models"] if model["slot"] == glb.json["nodes"][0]["extras"]["slot"]
        )
        return np.round(glb.triangles() * 65536 / scale).astype(np.int64)

    def test_models_are_not_inside_out(self):
        volumes = {}
        for number in range(8):
            bank = load(self.winter / f"models/bank{number}/bank.json")
            for model in bank["models"]:
                corners = self.raw_corners(Glb(self.winter / f"models/bank{number}" / model["file"]), bank)
                volumes[number, model["slot"]] = (np.cross(corners[:, 0], corners[:, 1]) * corners[:, 2]).sum()
        self.assertEqual([volumes[2, 31], volumes[2, 32], volumes[2, 0]], [167413564, 239304727, 278380903])
        self.assertGreaterEqual(min(volumes.values()), 0)

    def test_models_are_not_mirrored(self):
        corners = self.raw_corners(self.model(87), load(self.winter / "models/bank2/bank.json")).reshape(-1, 3)
        self.assertEqual([list(corners.min(0)[::2]), list(corners.max(0)[::2])], [[-678, -699], [1395, 1380]])
        hut = self.model(107).triangles().reshape(-1, 3)
        np.testing.assert_allclose(
            [hut.min(0), hut.max(0)], [[-1.4575, -0.0024, -1.4648], [1.4722, 1.6504, 1.4673]], atol=1e-4
        )

    def test_an_enlarged_bank(self):
        self.assertEqual(len(list(self.spring.glob("models/bank2/*.glb"))), 108)

    def test_no_file_is_a_surprise(self):
        for folder in [self.winter, self.spring]:
            self.assertEqual(
                [entry["path"] for entry in load(folder / "manifest.json")["inputs"] if entry["status"] == "unknown"],
                [],
            )
        self.assertEqual(load(self.winter / "levels/levl2013/level.json")["title"], "Aerial Bombardment")

    def test_each_sprite_cut_from_its_sheet_is_the_decoded_one(self):
        banks = [path for path in (WINTER / "data").rglob("*.*") if path.read_bytes().startswith(b"PSFB")]
        self.assertEqual(len(banks), 115)
        for path in banks:
            self.assertTrue(sheet_sprites(self.winter / "sprites" / path.stem.lower()) == decode_psfb(path), path.name)

    def test_verify_names_what_one_palette_byte_changes(self):
        game, manifest = copy_game(WINTER, self.tmp / "game"), self.winter / "manifest.json"
        original = (game / "data/pal0-5.dat").read_bytes()
        patch(game / "data/pal0-5.dat", 4 * 124, b"\xff")
        lines = run("verify", game, "--manifest", manifest, "-q", code=1).stdout.splitlines()
        self.assertIn("changed: themes/5/sky-panorama.png (data/pal0-5.dat)", lines)
        for line in lines:
            self.assertRegex(
                line, r"^changed: (gallery/)?(themes/5/|levels/levl2005/|pictures/baclr0-5).* \(data/pal0-5.dat\)$"
            )
        patch(game / "data/pal0-5.dat", 0, original)
        run("verify", game, "--manifest", manifest)
        run("verify", self.winter)

    def test_twenty_truncated_files_are_all_named_and_spoil_nothing_else(self):
        game = copy_game(WINTER, self.tmp / "game")
        damaged = [
            "data/pal0-3.dat",
            "data/sky0-3.dat",
            "data/bigf0-8.dat",
            "data/BL320-2.DAT",
            "data/hfx0-0.dat",
            "data/HSPR0-1.TAB",
            "data/VFRA-0.ANI",
            "data/skylens.dat",
            "data/plstx004.dat",
            "data/plssphr.dat",
            "data/fenew/FONT12J.FON",
            "data/D3d/Dsky0-a1.png",
            "LEVELS/levl2004.dat",
            "LEVELS/levl2007.hdr",
            "LEVELS/levl2009.ver",
            "objects/facs0-5.dat",
            "objects/objs0-1.ver",
            "Sound/POPfightnew.SDT",
            "language/lang00.dat",
            "SAVE/SAVGAM00.L08",
        ]
        for path in damaged:
            os.truncate(game / path, (game / path).stat().st_size // 2 | 1)
        lines = run(game, "-o", self.out, code=1).stderr.splitlines()
        self.assertEqual(sorted(line.split(": ")[1] for line in lines), sorted(damaged))
        unaffected = {
            path: entry["digest"]
            for path, entry in outputs(self.winter).items()
            if not set(entry["sources"]) & set(damaged)
        }
        self.assertGreater(len(unaffected), 2000)
        self.assertLessEqual(unaffected.items(), digests(self.out).items())
