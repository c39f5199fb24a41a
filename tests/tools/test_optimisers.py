"""Models as gltfpack and glTF-Transform write them."""
import numpy as np

from support import ROOT, SAMPLE, Glb, Packing, bank_triangles, run

HUT = "models/bank2/107-hut-small-blue-a.glb"
GLTFPACK = ROOT / "build/node/gltfpack/node_modules/.bin/gltfpack"
TRANSFORM = ROOT / "build/node/@gltf-transform/cli/node_modules/.bin/gltf-transform"


class Optimisers(Packing):
    def check(self, tool, arguments):
        self.extract(HUT)
        glb = Glb(self.out / HUT)
        glb.json["nodes"][0]["translation"] = [0, 1, 0]
        glb.save(self.tmp / "in.glb")
        run(*arguments(self.tmp / "in.glb", self.out / HUT), tool=tool)
        self.pack()
        self.assertEqual(self.result.stderr, "")
        before, after = bank_triangles(SAMPLE, 2)[107][1], bank_triangles(self.mod, 2)[107][1]
        self.assertEqual(*([(mode, tile, texels) for mode, tile, _, texels in model] for model in [before, after]))
        np.testing.assert_allclose([t[2] for t in after], np.array([t[2] for t in before]) + [0, 512, 0], atol=1)

    def test_gltfpack(self):
        for options in [[], ["-c"], ["-cc"], ["-noq"], ["-vpf", "-c"], ["-mi", "-kn"]]:
            with self.subTest(options):
                self.check(GLTFPACK, lambda source, target: ["-i", source, "-o", target, *options])

    def test_gltf_transform(self):
        for command in ["quantize", "meshopt", "sparse", "weld"]:
            with self.subTest(command):
                self.check(TRANSFORM, lambda source, target: [command, source, target])
