"""The same model in each form that glTF allows packs as the same model."""
import base64
import json

import numpy as np

from support import SAMPLE, Glb, Packing, bank_triangles

HUT, HEAD = "models/bank2/107-hut-small-blue-a.glb", "models/bank2/045-stone-head.glb"
TYPES = {"<f4": 5126, "<u2": 5123, "u1": 5121, "<i2": 5122}


class Editor(Glb):
    def __init__(self, path):
        super().__init__(path)
        self.primitives, self.top = self.json["meshes"][0]["primitives"], self.json["nodes"][0]
        self.textures = [
            m["pbrMetallicRoughness"]["baseColorTexture"] for m in self.json["materials"] if "colour" not in m["name"]
        ]

    def view(self, data, **more):
        self.json["bufferViews"].append({"buffer": 0, "byteOffset": len(self.buffer), "byteLength": len(data)} | more)
        self.buffer = self.buffer + data + bytes(-len(data) % 4)
        return len(self.json["bufferViews"]) - 1

    def put(self, values, kind="<f4", **more):
        values = np.array(values, kind).reshape(len(values), -1)
        shape = {1: "SCALAR", 16: "MAT4"}.get(values.shape[1], f"VEC{values.shape[1]}")
        accessor = {
            "bufferView": self.view(values.tobytes()),
            "componentType": TYPES[kind],
            "count": len(values),
            "type": shape,
        }
        self.json["accessors"].append(accessor | more)
        return len(self.json["accessors"]) - 1

    def convert(self, name, change, to=None, **options):
        for attributes in (primitive["attributes"] for primitive in self.primitives):
            if name in attributes:
                attributes[to or name] = self.put(change(self.array(attributes[name]).copy()), **options)


def transformed(glb):
    c, s = np.cos(0.7), np.sin(0.7)
    matrix = np.array([[c, s], [-s, c]]) @ np.diag([2, 3])
    glb.convert("TEXCOORD_0", lambda uv: (uv - [0.25, 0.5]) @ np.linalg.inv(matrix).T, "TEXCOORD_1")
    glb.convert("TEXCOORD_0", np.zeros_like)
    for texture in glb.textures:
        texture["extensions"] = {
            "KHR_texture_transform": {"offset": [0.25, 0.5], "scale": [2, 3], "rotation": 0.7, "texCoord": 1}
        }


def wrapped(glb):
    glb.convert("TEXCOORD_0", lambda uv: uv * [1, -1] + [-3, 2])
    glb.json["samplers"][0].update(wrapS=10497, wrapT=33648)


def quantised(glb):
    glb.convert("POSITION", lambda points: np.round(points * 4096), kind="<i2")
    glb.convert("TEXCOORD_0", lambda uv: np.round(uv * 65535), kind="<u2", normalized=True)
    glb.top["matrix"] = (np.diag([1, 1, 1, 4096]) / 4096).ravel().tolist()


def stripped(glb):
    for primitive in glb.primitives:
        starts = range(0, glb.json["accessors"][primitive["attributes"]["POSITION"]]["count"], 3)
        # Each triangle starts on an odd place of the strip, so two of its corners are exchanged.
        primitive.update(mode=5, indices=glb.put([i + k for i in starts for k in [0, 0, 2, 1, 1, 1]], "<u2"))


def fanned(glb):
    glb.json["meshes"][0]["primitives"] = [
        primitive | {"mode": 6, "indices": glb.put([i, i + 1, i + 2], "<u2")}
        for primitive in glb.primitives
        for i in range(0, glb.json["accessors"][primitive["attributes"]["POSITION"]]["count"], 3)
    ]


def sparse(glb):
    for primitive in glb.primitives:
        accessor = glb.json["accessors"][primitive["attributes"]["POSITION"]]
        places = {"bufferView": glb.view(np.arange(accessor["count"], dtype="<u2").tobytes()), "componentType": 5123}
        accessor["sparse"] = {
            "count": accessor["count"],
            "indices": places,
            "values": {"bufferView": accessor.pop("bufferView")},
        }


def skinned(glb):
    glb.convert("POSITION", lambda points: [[0, 1, 0, 0]] * len(points), "JOINTS_0", kind="u1")
    glb.convert("POSITION", lambda points: [[0.5, 0.5, 0, 0]] * len(points), "WEIGHTS_0")
    glb.convert("POSITION", lambda points: points - [0, 1, 0])
    bind = np.eye(4)
    bind[3, 1] = -1
    glb.json["skins"] = [{"joints": [1, 2], "inverseBindMatrices": glb.put([bind.ravel()] * 2)}]
    glb.json["nodes"] += [{"translation": [0, 1, 0]}, {"translation": [0, 3, 0]}]
    glb.json["scenes"][0]["nodes"] += [1, 2]
    glb.top.update(skin=0, translation=[9, 9, 9])  # A skinned mesh's own transform does not count.


def instanced(glb):
    glb.convert("POSITION", lambda points: (points - [1, 0, 0]) * [-0.5, 0.5, -0.5])
    parts = {"TRANSLATION": glb.put([[1, 0, 0]]), "ROTATION": glb.put([[0, 1, 0, 0]]), "SCALE": glb.put([[2, 2, 2]])}
    glb.top["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": parts}}


def weighted(glb):
    glb.convert("POSITION", lambda points: points - [0, 1, 0])
    for primitive in glb.primitives:
        primitive["targets"] = [{"POSITION": glb.put([[0, 2, 0]] * len(glb.array(primitive["attributes"]["POSITION"])))}]
    glb.json["meshes"][0]["weights"] = [0.5]


def without_scenes(glb):
    del glb.json["scene"], glb.json["scenes"]
    glb.json["nodes"].append({"mesh": 0, "scale": [2, 2, 2], "extensions": {"KHR_node_visibility": {"visible": False}}})


class Forms(Packing):
    def edit(self, change, path=HUT):
        self.extract(path)
        glb = Editor(self.out / path)
        change(glb)
        glb.save(self.out / path)
        return glb

    def test_forms_that_show_the_same_model_change_nothing(self):
        for form in [
            transformed,
            wrapped,
            quantised,
            stripped,
            fanned,
            sparse,
            skinned,
            instanced,
            weighted,
            without_scenes,
        ]:
            with self.subTest(form.__name__):
                self.edit(form)
                self.assertEqual(self.pack(), set())
                self.assert_said(
                    "fixed at its weight of 0.5" if form is weighted else f"^warning: {HUT}: was edited, but changes no"
                )

    def test_buffers_in_a_subfolder_or_in_the_text(self):
        glb = self.edit(lambda glb: glb.top.update(translation=[0, 1, 0]))
        self.pack()
        expected = bank_triangles(self.mod, 2)
        (self.out / HUT).unlink()
        for uri in ["data:application/gltf-buffer;base64," + base64.b64encode(glb.buffer).decode(), "my%20parts/hut.bin"]:
            if not uri.startswith("data:"):
                (self.out / "models/bank2/My Parts").mkdir()
                (self.out / "models/bank2/My Parts/hut.bin").write_bytes(glb.buffer)
            glb.json["buffers"][0]["uri"] = uri
            (self.out / "models/bank2/107.gltf").write_text(json.dumps(glb.json))
            self.pack()
            self.assertEqual((bank_triangles(self.mod, 2), self.result.stderr), (expected, ""))

    def test_a_required_extension_is_refused_by_name(self):
        for name in ["KHR_draco_mesh_compression", "VENDOR_anything"]:
            self.edit(lambda glb: glb.json.update(extensionsRequired=[name]))
            self.pack(code=1)
            self.assert_said(f"requires {name};")

    def test_parts_with_no_place_are_named(self):
        def change(glb):
            glb.primitives.append(glb.primitives[0] | {"mode": 1})
            glb.json["nodes"].append({"name": "spare", "mesh": 0})
            glb.json["animations"] = [{"name": "spin", "channels": [{"target": {"node": 0, "path": "rotation"}}]}]

        self.edit(change)
        self.pack()
        self.assert_said('(?s)lines and points.*"spin".*"spare"')

    def test_shape_keys_are_matched_by_name_and_an_extra_one_is_named(self):
        def change(glb):
            for primitive in glb.primitives:
                moved = glb.put(glb.array(primitive["targets"][0]["POSITION"]) + [0, 0.25, 0])
                primitive["targets"] = [primitive["targets"][0], *primitive["targets"][:0:-1], {"POSITION": moved}]
            mesh = glb.json["meshes"][0]
            mesh["extras"]["targetNames"] = ["smile", *mesh["extras"]["targetNames"][::-1]]
            mesh["weights"].append(0)

        self.extract(HEAD)
        targets = [Glb(self.out / HEAD).array(t["POSITION"]) for t in Editor(self.out / HEAD).primitives[0]["targets"]]
        self.edit(change, HEAD)
        self.pack()
        self.assert_said(r'shape key 1 \("smile"\) is left out')
        again = Editor(self.packed_output(HEAD))
        found = [again.array(target["POSITION"]) for target in again.primitives[0]["targets"]]
        np.testing.assert_allclose(found, [targets[0] + [0, 0.25, 0], *targets[1:]], atol=1e-6)

    def test_a_name_that_only_starts_with_a_digit_gets_a_new_slot(self):
        self.extract(HUT)
        (self.out / "models/bank2/3d-hut.glb").write_bytes((self.out / HUT).read_bytes())
        self.pack()
        self.assertEqual(bank_triangles(self.mod, 2)[:-1], bank_triangles(SAMPLE, 2))
