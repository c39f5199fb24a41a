"""Meshes and levels as Blender saves them with its default settings."""
import json
import os
from pathlib import Path

import numpy as np
from PIL import Image

from support import Packing, digests, load, pixels, run
from tools.blender import blender

WINTER = Path(os.environ["POPT_CORPUS"]) / "winter" if os.environ.get("POPT_CORPUS") else None
TREE = "models/bank2/013-tree-1.glb"


class OnTheSample(Packing):
    level = "levels/levl2001/"

    def test_suzanne_replaces_a_tree(self):
        self.extract("models/*/*.glb")
        picture = np.zeros((512, 512, 3), np.uint8)
        picture[:256], picture[256:] = (220, 40, 30), (40, 70, 220)
        Image.fromarray(picture).save(self.tmp / "fur.png")
        blender("monkey", self.out / TREE, self.out / TREE, self.tmp / "fur.png", 1.5)
        self.pack()
        self.assert_said("its own textures take tile")
        self.assert_said("decimate it")
        before, after = digests(self.out), self.digests_with_mod("models/*/*.glb")
        self.assertEqual([path for path in before if after[path] != before[path]], [TREE])

    def test_a_level_gets_exactly_the_edits(self):
        self.extract(self.level + "level.*," + self.level + "height.png", "--center", "40,90")
        document, heights = load(self.out / self.level / "level.json"), pixels(self.out / self.level / "height.png")
        things = {thing["slot"]: thing for thing in document["things"]}
        hut, tree, person = (
            next(thing for thing in things.values() if word in thing["name"]) for word in ["hut", "tree", "brave"]
        )
        row, column = np.unravel_index(heights[2:-2, 2:-2].argmax(), (124, 124)) + np.array(2)
        names = [f"{thing['name'].replace(' ', '-')}-{thing['slot']}" for thing in [hut, tree, person]]
        scene = self.out / self.level / "level.glb"
        blender("edit_level", scene, scene, json.dumps([int(column), 127 - int(row)]), *names)
        self.pack("--strict")
        again = self.tmp / "again"
        run(self.mod, "--game", self.source, "-o", again, "--only", "*/*/level.json,*/*/height.png", "--center", "40,90")

        heights[row - 1 : row + 2, column - 1 : column + 2] += 128
        self.assert_same(pixels(again / self.level / "height.png"), heights)
        things[max(things) + 1] = tree | {"slot": max(things) + 1, "z": (tree["z"] + 4 * 512) % 65536}
        hut |= {"x": (hut["x"] + 3 * 512) % 65536, "z": (hut["z"] - 2 * 512) % 65536, "angle": (hut["angle"] + 512) % 2048}
        del things[person["slot"]]
        new = load(again / self.level / "level.json")
        self.assertEqual(
            new, document | {"things": list(things.values()), **{key: new[key] for key in ["title", "stamp", "note"]}}
        )

    def test_scenes_that_were_only_saved_pack_nothing(self):
        self.extract("levels/*/level.glb", "--center", "auto")
        scenes = sorted(self.out.glob("levels/*/level.glb"))
        blender("save_again", scenes[0], *scenes)
        self.assertEqual(self.pack(), set())
        self.assertEqual(self.result.stderr.count("changes no byte"), len(scenes))
        self.assertEqual(len(self.result.stderr.splitlines()), len(scenes), self.result.stderr)


if WINTER:

    class OnWinter(OnTheSample):
        source, level = WINTER, "levels/levl2006/"
