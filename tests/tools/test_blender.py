import os
from pathlib import Path

import numpy as np

from support import SAMPLE, Case, Glb, bank_triangles, load, pixels, run
from tools.blender import blender


class Import(Case):
    def test_a_model_with_its_morph(self):
        run(SAMPLE, "-o", self.out, "--only", "models")
        found = blender("survey", self.out / "models/bank2/045-stone-head.glb", 0, 6, 12, 24)
        self.assertEqual(found["objects"]["stone-head"]["faces"], 20)
        self.assertEqual(list(found["actions"].values()), [[0, 24]])
        self.assertIn("stone-head", next(iter(found["actions"])))
        # The sample's keys are 490 and 580 units tall, at 512 units a cell.
        np.testing.assert_allclose(np.array(found["tops"]) * 512, [490, 535, 580, 490], atol=0.1)

    def test_a_level(self):
        run(SAMPLE, "-o", self.out, "--only", "levels/levl2001")
        level = self.out / "levels/levl2001"
        objects = blender("survey", level / "level.glb")["objects"]
        self.assertEqual(objects["ground"]["faces"] + objects["sea"]["faces"], 2 * 128 * 128)
        np.testing.assert_allclose(
            [objects["sea"]["low"], objects["sea"]["high"]], [[0, 0, 0], [128, 128, 0]], atol=1e-4
        )
        self.assertAlmostEqual(objects["ground"]["high"][2], pixels(level / "height.png").max() / 256, 4)
        self.assertEqual(
            sorted(item["type"] for item in objects.values() if item["type"] in ["CAMERA", "LIGHT"]),
            ["CAMERA", "LIGHT"],
        )
        for thing in load(level / "level.json")["things"]:
            item = objects[f"{thing['name'].replace(' ', '-')}-{thing['slot']}"]
            np.testing.assert_allclose(item["location"][:2], [thing["x"] / 512, thing["z"] / 512], atol=0.51)
        self.assertEqual(len({item["mesh"] for name, item in objects.items() if name.startswith("tree")}), 2)


class Edit(Case):
    def move_a_vertex(self, game, name):
        path = f"models/bank2/{name}.glb"
        self.setUp()
        run(game, "-o", self.out, "--only", path)
        before = Glb(self.out / path).triangles()
        x, y, z = blender("raise_top", self.out / path, self.out / path, 0.3)
        mod = self.tmp / name
        run("pack", self.out, "--game", game, "-o", mod)
        run(mod, "--game", game, "-o", self.tmp / "again", "--only", path)
        before[np.abs(before - [x, z, -y]).max(2) < 1e-5] += [0, 0.3, 0]
        np.testing.assert_allclose(
            Glb(self.tmp / "again" / path).triangles(), before, atol=128 / 65536
        )  # One model unit or less.
        old, new = bank_triangles(game / "objects", 2), bank_triangles(mod, 2)
        self.assertEqual([slot for slot in range(len(old)) if old[slot][1] != new[slot][1]], [int(name[:3])])
        return [slot for slot in range(len(old)) if old[slot][0] != new[slot][0]]

    def test_a_hut_and_a_model_with_a_morph(self):
        for game in [SAMPLE, *([Path(os.environ["POPT_CORPUS"]) / "winter"] if os.environ.get("POPT_CORPUS") else [])]:
            self.assertEqual(self.move_a_vertex(game, "107-hut-small-blue-a"), [107])
            self.assertEqual(self.move_a_vertex(game, "045-stone-head"), [45])
