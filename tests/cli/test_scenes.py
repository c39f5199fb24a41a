"""Packing a level from its scene. tools/test_blender_edits.py does it through Blender."""
import copy
import io
import shutil

import numpy as np
from PIL import Image

from support import SAMPLE, Glb, Packing, load, pixels

FOLDER = "levels/levl2001/"
SCENE, JSON, HEIGHTS = (FOLDER + name for name in ["level.glb", "level.json", "height.png"])


class Scenes(Packing):
    def setUp(self):
        super().setUp()
        self.extract(",".join([SCENE, JSON, HEIGHTS]), "--scale", 2)
        self.scene, self.level = Glb(self.out / SCENE), load(self.out / JSON)
        self.nodes = self.scene.json["nodes"]
        for node in self.nodes:
            node.pop("extras", None)

    def find(self, word):
        thing = next(thing for thing in self.level["things"] if word in thing["name"])
        return thing, self.scene.node(f"{thing['name'].replace(' ', '-')}-{thing['slot']}")

    def move(self, node, x, z):
        node["translation"] = (np.array(node["translation"]) + [2 * x, 0, -2 * z]).tolist()

    def put_under(self, node, group):
        if node not in self.nodes:
            self.nodes.append(node)
        for parent in self.nodes:
            parent["children"] = [child for child in parent.get("children", []) if self.nodes[child] is not node]
        if group:
            self.scene.node(group)["children"].append(self.nodes.index(node))

    def ground(self, mesh=0):
        return self.scene.array(self.scene.json["meshes"][mesh]["primitives"][0]["attributes"]["POSITION"])

    def packed(self, *options, **more):
        self.scene.save(self.out / SCENE)
        self.pack(*options, **more)
        return load(self.packed_output(JSON))

    def test_owners_markers_and_new_kinds(self):
        (brave, walker), (hut, building) = self.find("brave"), self.find("hut")
        self.move(walker, 0.25, -1)
        self.put_under(building, "red")
        self.move(building, 1.4, 0.6)
        self.move(self.scene.node("marker-0"), 2, 3)
        self.put_under(copy.deepcopy(self.scene.node("marker-0")) | {"name": "marker-0.001"}, "markers")
        self.put_under({"name": "Warrior", "translation": [20, 0, -40]}, "red-people")
        markers = self.level["markers"]
        after = self.packed("--strict")
        things = {thing["slot"]: thing for thing in after["things"]}
        self.assertEqual(things.pop(brave["slot"]), brave | {"x": brave["x"] + 128, "z": brave["z"] - 512})
        self.assertEqual(
            things.pop(hut["slot"]), hut | {"x": hut["x"] + 512, "z": hut["z"] + 512, "owner": 1, "tribe": "red"}
        )
        new = things.pop(max(things))
        self.assertEqual((new["name"], new["tribe"], new["x"], new["z"]), ("warrior", "red", 5120, 10240))
        self.assertEqual(list(things.values()), [thing for thing in self.level["things"] if thing not in [brave, hut]])
        moved = markers[0] | {"x": markers[0]["x"] + 2, "z": markers[0]["z"] + 3}
        self.assertEqual(after["markers"], [moved, moved | {"index": 1}, *markers[1:]])  # The first free number.

    def test_the_ground_under_a_building_rises_by_as_much_and_no_more(self):
        self.ground()[:, 1] += 2 * 10 / 256
        self.packed("--strict")
        before, after = pixels(self.out / HEIGHTS), pixels(self.packed_output(HEIGHTS))
        self.assert_same(after[before > 0], before[before > 0] + 10)
        self.assertEqual(set(after[before == 0].tolist()), {0, 10})

    def test_a_remeshed_ground_is_sampled_at_the_grid(self):
        self.extract(",".join([SCENE, JSON, HEIGHTS]), "--bare")
        self.scene = Glb(self.out / SCENE)
        self.ground()[:3] = [[-1, 1, 1], [300, 1 + 301 / 64, 1], [-1, 1, -300]]
        primitive = self.scene.json["meshes"][0]["primitives"][0]
        self.scene.array(primitive["indices"])[:3, 0] = [0, 1, 2]
        self.scene.json["accessors"][primitive["indices"]]["count"] = 3
        self.assertEqual(self.packed("--strict")["things"], self.level["things"])
        error = pixels(self.packed_output(HEIGHTS))[:, 1:] - (256 + 4 * np.arange(2, 129))
        self.assertLessEqual(set(error.ravel().tolist()), {0, -1})  # The game itself lifts a lone 0 to 1.

    def test_edits_merge_and_a_clash_is_named(self):
        (hut, building), (tree, trunk) = self.find("hut"), self.find("tree")
        self.move(building, 1, 0)
        self.move(trunk, 1, 0)
        hut["model"], tree["z"] = 3, tree["z"] + 1024
        self.edit_json(JSON, lambda level: level.update(self.level))
        heights = pixels(self.out / HEIGHTS).astype(np.uint16)
        row, column = np.unravel_index(heights.argmax(), heights.shape)
        heights[row, column] += 5
        Image.fromarray(heights).save(self.out / HEIGHTS)
        ground = self.ground()
        ground[(np.abs(ground[:, 0] - 2 * column - 1) < 2) & (ground[:, 2] == -2 * (127 - row)), 1] += 2
        things = {thing["slot"]: thing for thing in self.packed(code=1)["things"]}
        self.assert_said(f"slot {tree['slot']}: expected one edit to its position")
        self.assert_said(rf"cell {column}, {127 - row}: expected one new height.*\(cells that clash: 1\)")
        self.assertEqual(
            (things[hut["slot"]]["model"], things[hut["slot"]]["x"], things[tree["slot"]]), (3, hut["x"] + 512, tree)
        )
        heights[row, column + 1] += 256
        self.assert_same(pixels(self.packed_output(HEIGHTS)), heights)

    def test_what_a_level_cannot_hold_is_named(self):
        self.find("tree")[1]["scale"] = [2, 2, 2]
        self.find("brave")[1]["rotation"] = [0, 1, 0, 0]
        self.move(self.find("hut")[1], 0.2, 0)
        self.put_under({"name": "Cube", "mesh": len(self.scene.json["meshes"])}, "blue")
        self.scene.json["meshes"].append(self.scene.json["meshes"][-1] | {"name": "Cube"})
        file = io.BytesIO()
        Image.new("RGB", (8, 8)).save(file, "PNG")
        self.scene.set_image(0, file.getvalue())
        self.scene.save(self.out / SCENE)
        self.assertEqual(self.pack(), set())
        for words in [
            "scaled or tilted",
            "brave.*turned",
            "hut.*snapped back",
            "Cube: is no thing",
            '"terrain" was changed',
        ]:
            self.assert_said(words)

    def test_a_copied_folder_takes_its_own_scene(self):
        shutil.copytree(self.out / FOLDER, self.out / "levels/levl2040")
        thing, node = self.find("tree")
        self.put_under(node, None)
        self.scene.save(self.out / "levels/levl2040/level.glb")
        self.assertIn("levels/levl2040.dat", self.pack())
        things = load(self.packed_output("levels/levl2040/level.json"))["things"]
        self.assertEqual(things, [other for other in self.level["things"] if other != thing])
        self.assertEqual((self.mod / "levels/levl2040.hdr").read_bytes(), (SAMPLE / "levels/levl2001.hdr").read_bytes())
