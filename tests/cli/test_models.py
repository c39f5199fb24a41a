import struct

import numpy as np

from support import SAMPLE, Case, Glb, files_under, load, outputs, patch, pixels, run, validate_gltf

HUT, BALLOON = "models/bank2/107-hut-small-blue-a.glb", "models/bank2/144-balloon.glb"
LEVEL = "levels/levl2002"


class Models(Case):
    def extract(self, only, *options):
        out = self.tmp / "-".join(["with", *map(str, options)])
        run(SAMPLE, "-o", out, "--only", only, *options)
        return out

    def test_materials_follow_the_face_modes(self):
        out = self.extract("models")
        fire = Glb(out / "models/bank2/005-fire.glb").json["materials"][0]
        self.assertEqual((fire["alphaMode"], list(fire["extensions"])), ("BLEND", ["KHR_materials_unlit"]))
        balloon = Glb(out / BALLOON).json
        self.assertEqual(
            {m["name"]: m["alphaMode"] for m in balloon["materials"]}, {"mode-7": "MASK", "mode-22": "BLEND"}
        )
        self.assertEqual({m["pbrMetallicRoughness"]["metallicFactor"] for m in balloon["materials"]}, {0})
        self.assertEqual(balloon["samplers"][0]["magFilter"], 9728)
        extras = Glb(out / HUT).json["nodes"][0]["extras"]
        self.assertEqual(
            (extras["slot"], extras["bank"], extras["theme"], extras["footprint"]["width"]), (107, 2, "c", 4)
        )
        self.assertEqual(
            {m["file"] for m in load(out / "models/bank2/bank.json")["models"]}, {p.name for p in out.rglob("*.glb")}
        )

    def test_scale_tribe_and_stage(self):
        plain, changed = self.extract("models"), self.extract("models", "--scale", 4, "--tribe", "green", "--stage", 0)
        self.assert_same(Glb(changed / BALLOON).triangles(), 4 * Glb(plain / BALLOON).triangles())
        moved = Glb(changed / BALLOON).triangles(attribute="TEXCOORD_0") - Glb(plain / BALLOON).triangles(
            attribute="TEXCOORD_0"
        )
        self.assertEqual(set(np.round(8 * moved[..., 0], 3).ravel()), {0, 3})
        self.assertEqual(len(Glb(changed / HUT).triangles()), 16)
        self.assertTrue(Glb(changed / HUT).json["materials"][0]["doubleSided"])

    def test_text_gltf_has_its_pictures_beside_it(self):
        out = self.extract(f"models,{LEVEL}", "--gltf")
        self.assertEqual(validate_gltf(out), len(load(out / "models/bank2/bank.json")["models"]) + 1)
        self.assertEqual(load(out / LEVEL / "level.gltf")["images"][0]["uri"], "terrain.png")
        self.assertFalse(list(out.rglob("*.glb")))

    def test_a_damaged_object_loses_only_itself(self):
        game = self.game()
        patch(game / "objects/objs0-2.dat", 107 * 54 + 16, struct.pack("<I", 999999))
        self.assertIn(
            "objs0-2.dat: object 107 is skipped", run(game, "-o", self.out, "--only", "models", code=1).stderr
        )
        self.assertEqual(files_under(self.extract("models")) - files_under(self.out), {HUT})

    def test_twins_share_a_mesh_and_things_are_grouped(self):
        glb = Glb(self.extract(LEVEL) / LEVEL / "level.glb")
        nodes = glb.json["nodes"]
        huts = [nodes[i] for i in glb.node("red-buildings")["children"] if nodes[i]["name"].startswith("small-hut")]
        self.assertEqual((len(huts), len({hut["mesh"] for hut in huts})), (2, 1))
        np.testing.assert_allclose(huts[1]["rotation"], [0, -(0.5**0.5), 0, 0.5**0.5], atol=1e-9)
        self.assertIn("KHR_lights_punctual", glb.node("sun")["extensions"])
        self.assertIn("camera", glb.node("start-camera"))
        self.assertEqual(glb.node("marker-3")["extras"], {"index": 3, "x": 56, "z": 56})

    def test_bare_has_no_things_and_no_shadows(self):
        full, bare = self.extract(LEVEL), self.extract(LEVEL, "--bare")
        self.assertEqual(
            [node["name"] for node in Glb(bare / LEVEL / "level.glb").json["nodes"]],
            ["ground", "sea", "sun", "start-camera"],
        )
        self.assertLess(
            pixels(full / LEVEL / "terrain.png", "L").mean(), pixels(bare / LEVEL / "terrain.png", "L").mean()
        )
        self.assertNotIn("objects/objs0-2.dat", outputs(bare)[f"{LEVEL}/view.png"]["sources"])

    def test_center_rolls_every_map_and_the_scene_together(self):
        plain, rolled = self.extract(LEVEL) / LEVEL, self.extract(LEVEL, "--center", "6,118") / LEVEL
        self.assertEqual(load(rolled / "level.json")["roll"], {"x": 58, "z": 74})
        for name, cell in [("height.png", 1), ("minimap.png", 1), ("terrain.png", 32)]:
            self.assert_same(pixels(rolled / name), np.roll(pixels(plain / name), (-74 * cell, 58 * cell), (0, 1)))
        self.assertEqual(load(rolled / "level.json")["things"][0]["x"] // 512, 64)
        self.assertEqual(Glb(rolled / "level.glb").node("shaman-1")["translation"][::2], [64.5, -64.5])
        for folder, on_edge in [(plain, True), (self.extract(LEVEL, "--center", "auto") / LEVEL, False)]:
            heights = pixels(folder / "height.png")
            self.assertEqual(heights[[0, -1]].any() or heights[:, [0, -1]].any(), on_edge)
