"""The Direct3D renderer, the side panel, levels in play and saved games, on the sample game."""
import struct

import numpy as np

from support import SAMPLE, Glb, Packing, files_under, load, patch, pixels, run

LEVEL, SAVE = SAMPLE / "levels/levl2001.dat", "save/savgam00.l01"
THINGS, RECORD = 275120, 179


class Views(Packing):
    def view(self, *options, file=LEVEL, size="320x240"):
        run("view", file, "-o", self.tmp / "view.png", "--size", size, *options)
        return pixels(self.tmp / "view.png", "RGB").astype(int)

    def test_direct3d_shows_the_same_scene_under_every_sky(self):
        for sky in ["software", "d3d", "gradient", "atmosphere", "day-cycle"]:
            software, direct3d = (self.view("--sky", sky, "--renderer", name)[120:] for name in ["software", "d3d"])
            self.assertGreater(np.corrcoef(software.ravel(), direct3d.ravel())[0, 1], 0.85, sky)
            self.assertGreater(len(np.unique(direct3d.reshape(-1, 3), axis=0)), 1000, sky)
        self.assert_same(self.view("--renderer", "d3d"), self.view("--renderer", "d3d", "--sky", "d3d", "--shrink-layers"))

    def test_sixteen_bits(self):
        picture = self.view("--renderer", "d3d", "--depth", 16)
        for channel, levels in enumerate([31, 63, 31]):
            self.assertLessEqual(set(picture[..., channel].ravel()), {round(v * 255 / levels) for v in range(levels + 1)})
        run("view", LEVEL, "--depth", 16, "-o", self.tmp / "no.png", code=2)

    def test_a_pose_is_the_pose_of_the_sky_command(self):
        run(
            "sky",
            LEVEL,
            "--projection",
            "band",
            "--size",
            "640x195",
            "--pose",
            "300,12345,54321",
            "-o",
            self.tmp / "sky.png",
        )
        picture = self.view("--pose", "300,12345,54321", "--tick", 50, "--bare", "--at", "0,0", size="640x480")
        self.assert_same(picture[:100], pixels(self.tmp / "sky.png", "RGB")[:100])

    def test_the_sun_lights_the_other_slopes_later(self):
        morning, evening = (self.view("--sun-step", step, "--bare", "--no-fog") for step in [20, 236])
        self.assertGreater(np.abs(morning - evening)[100:].mean(), 3)
        self.assert_same(morning[:10], evening[:10])

    def test_the_view_is_what_the_panel_leaves(self):
        for options in [[], ["--renderer", "d3d"], ["--sky", "gradient"], ["--samples", 2], ["--zoom", "planet"]]:
            self.assert_same(self.view("--panel", *options)[150:, 50:], self.view(*options, size="270x240")[150:])
        ahead, turned = (self.view("--panel", 100, "--heading", heading, size="640x480")[:, :100] for heading in [0, 90])
        self.assert_same(ahead[96:], turned[96:])
        self.assertFalse(np.array_equal(ahead[:96], turned[:96]))
        run("view", "--panel", LEVEL, "-o", self.tmp / "view.png")
        run("view", LEVEL, "--panel", 2000, "-o", self.tmp / "view.png", code=2)

    def test_fog_of_war_hides_the_far_island_only_in_play(self):
        game = self.game()
        patch(game / "levels/levl2001.hdr", 98, b"\1")
        for at, hidden in [("80,80", True), ("40,40", False)]:
            picture = self.view("--in-play", "--at", at, file=game / "levels/levl2001.dat")[200:]
            self.assertEqual(
                picture.mean() < self.view("--at", at, file=game / "levels/levl2001.dat")[200:].mean() / 2, hidden
            )

    def test_a_scene_in_play_has_its_sites_and_packs_back_without_them(self):
        self.extract("levels/levl2002/level.glb", "--in-play")
        scene = Glb(self.out / "levels/levl2002/level.glb")
        names = [node["name"] for node in scene.json["nodes"] if "mesh" in node]
        self.assertEqual(sum(name.startswith("site-pillar") for name in names), 16)
        for kind in ["plant", "wood-pile", "rock", "swamp", "discovery"]:
            self.assertTrue(any(kind in name for name in names), kind)
        next(node for node in scene.json["nodes"] if node["name"].startswith("wood-pile"))["translation"][0] += 1
        scene.save(self.out / "levels/levl2002/level.glb")
        self.pack("--strict")
        self.assertEqual(len(self.changed_bytes("levels/levl2002.dat")), 1)

    def test_a_save_is_extracted_in_its_own_theme(self):
        game = self.game()
        run(game, "-o", self.out, "--only", "saves")
        folder = self.out / "saves/savgam00-l01"
        self.assertEqual(files_under(folder), {"save.json", "height.png", "minimap.png", "view.png"})
        self.assertEqual(
            (load(folder / "save.json")["theme"], load(folder / "save.json")["tribes"][0]["name"]), ("c", "Islanders")
        )
        patch(game / SAVE, 858456, b"\1")
        self.assert_same(self.view(file=game / SAVE), self.view("--theme", 1, file=SAMPLE / SAVE))

    def test_each_part_of_a_record_shows(self):
        game, plain = self.game(), self.view(file=SAMPLE / SAVE, size="640x480")
        things = (SAMPLE / SAVE).read_bytes()[THINGS:]
        slot = {things[RECORD * n + 58]: n for n in range(20, 0, -1) if things[RECORD * n + 42]}
        for style, offset, data in [(13, 122, b"\x80"), (13, 110, struct.pack("<h", 9)), (13, 12, b"\1"), (10, 120, b"\1")]:
            at = THINGS + RECORD * slot[style] + offset
            patch(game / SAVE, at, data)
            changed = (self.view(file=game / SAVE, size="640x480") != plain).any(axis=2).sum()
            self.assertTrue(10 < changed < 20000, (offset, changed))
            patch(game / SAVE, at, things[at - THINGS :][: len(data)])
