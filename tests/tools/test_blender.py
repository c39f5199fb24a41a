import numpy as np

from support import SAMPLE, Case, load, pixels, run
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
        np.testing.assert_allclose([objects["sea"]["low"], objects["sea"]["high"]], [[0, 0, 0], [128, 128, 0]], atol=1e-4)
        self.assertAlmostEqual(objects["ground"]["high"][2], pixels(level / "height.png").max() / 256, 4)
        self.assertEqual(sorted(item["type"] for item in objects.values() if item["type"] in ["CAMERA", "LIGHT"]), ["CAMERA", "LIGHT"])
        for thing in load(level / "level.json")["things"]:
            item = objects[f"{thing['name'].replace(' ', '-')}-{thing['slot']}"]
            np.testing.assert_allclose(item["location"][:2], [thing["x"] / 512, thing["z"] / 512], atol=0.51)
        self.assertEqual(len({item["mesh"] for name, item in objects.items() if name.startswith("tree")}), 2)
