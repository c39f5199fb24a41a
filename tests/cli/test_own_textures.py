"""Packing meshes that bring their own pictures and colours."""
import base64
import io
import json

import numpy as np
from PIL import Image

from support import SAMPLE, Glb, Packing, digests, pixels

TREE = "models/bank2/013-tree-1.glb"
# Colours of the sample's shared palette entries are taken from it, so that they need not move.
PALETTE = np.fromfile(SAMPLE / "data/pal0-c.dat", np.uint8).reshape(256, 4)[:, :3]
WALL = np.array([[[0, 0, 0], [1, 0, 0], [1, 1, 0]], [[0, 0, 0], [1, 1, 0], [0, 1, 0]]], float)


def linear(colour):
    return ((np.array(colour) / 255 + 0.055) / 1.055) ** 2.4


def write_mesh(path, positions, uvs=None, colours=None, picture=None, material=None, sampler=None, form="PNG"):
    def data(content):
        return "data:application/octet-stream;base64," + base64.b64encode(content).decode()

    arrays = {"POSITION": positions, "TEXCOORD_0": uvs, "COLOR_0": colours}
    arrays = {name: np.float32(array).reshape(-1, array.shape[-1]) for name, array in arrays.items() if array is not None}
    material = {"name": "Own", "pbrMetallicRoughness": {}} | (material or {})
    document = {
        "asset": {"version": "2.0"},
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {name: i for i, name in enumerate(arrays)}, "material": 0}]}],
        "materials": [material],
        "buffers": [{"uri": data(array.tobytes()), "byteLength": array.nbytes} for array in arrays.values()],
        "bufferViews": [{"buffer": i, "byteLength": array.nbytes} for i, array in enumerate(arrays.values())],
        "accessors": [
            {"bufferView": i, "componentType": 5126, "count": len(array), "type": f"VEC{array.shape[1]}"}
            for i, array in enumerate(arrays.values())
        ],
    }
    if picture is not None:
        file = io.BytesIO()
        Image.fromarray(picture).save(file, form)
        material["pbrMetallicRoughness"]["baseColorTexture"] = {"index": 0}
        document |= {"images": [{"uri": data(file.getvalue())}], "samplers": [sampler or {}]}
        document["textures"] = [{"source": 0, "sampler": 0}]
    path.write_text(json.dumps(document))


class OwnTextures(Packing):
    def setUp(self):
        super().setUp()
        self.extract("models/*/*.glb")
        self.file = self.out / "models/bank2/013.gltf"

    def seen(self, side):
        """The wall as the packed model shows it from the front, with +y up."""
        model = Glb(self.packed_output(TREE))
        atlas, picture = np.array(Image.open(io.BytesIO(model.image(0))).convert("RGBA")), np.full((side, side, 4), -1)
        points = np.dstack(
            [*np.meshgrid((np.arange(side) + 0.5) / side, 1 - (np.arange(side) + 0.5) / side), np.ones((side, side))]
        )
        for corners, uvs in zip(model.triangles(), model.triangles(attribute="TEXCOORD_0")):
            matrix = np.column_stack([corners[:, :2], np.ones(3)])
            if np.linalg.det(matrix) > 1e-9:
                weights = points @ np.linalg.inv(matrix)
                inside = (weights > -1e-6).all(axis=2)
                u, v = (weights[inside] @ uvs * [256, 1024]).astype(int).T
                picture[inside] = atlas[v, u]
        self.assertGreaterEqual(picture.min(), 0)
        return picture

    def blocks(self, count, side):
        return PALETTE[np.random.default_rng(1).integers(128, 255, (count, count))].repeat(side, 0).repeat(side, 1)

    def test_a_picture_that_fits_loses_nothing_and_changes_no_other_model(self):
        picture = self.blocks(16, 4)
        write_mesh(self.file, WALL, WALL[..., :2] * [1, -1] + [0, 1], picture=picture)
        self.assertLessEqual({"data/bl320-c.dat", "data/bl320-1.dat", "data/bl321-1.dat"}, self.pack("--strict"))
        self.assert_said(r"take tiles (\d+, ){3}\d+ in 3 atlases, and 2 triangles became \d+")
        self.assert_said("detail is kept at 100% across; colours moved by 0 ")
        self.assert_said("whether the game itself does is unknown")
        self.assert_same(self.seen(16)[..., :3], picture[::4, ::4])
        before, after = digests(self.out), self.digests_with_mod("models/*/*.glb")
        self.assertEqual([path for path in before if after[path] != before[path]], [TREE])

    def test_every_way_of_wrapping(self):
        picture = self.blocks(4, 16)
        for wrap, padding in [(10497, "wrap"), (33648, "symmetric"), (33071, "edge")]:
            uvs = WALL[..., :2] * [4, -4] + [-1, 3]
            write_mesh(self.file, WALL, uvs, picture=picture, sampler={"wrapS": wrap, "wrapT": wrap})
            self.pack()
            self.assert_same(self.seen(16)[..., :3], np.pad(picture[::16, ::16], [(4, 8), (4, 8), (0, 0)], padding))

    def test_a_large_jpeg_is_scaled_into_the_chosen_tiles(self):
        picture = self.blocks(4, 256)
        write_mesh(self.file, WALL, WALL[..., :2] * [1, -1] + [0, 1], picture=picture, form="JPEG")
        self.pack("--tiles", "120,121,122,123")
        self.assert_said("detail is kept at 6% across")
        self.assertEqual(
            {at // 256 // 32 * 8 + at % 256 // 32 for at in self.changed_bytes("data/bl320-1.dat")}, {120, 121, 122, 123}
        )
        self.assertLess(np.abs(self.seen(4)[..., :3] - picture[::256, ::256]).mean(), 3)
        for tile, reason in [(17, "slot 14 of bank 2 uses"), (92, "holds flames"), (163, "holds a tribe's colour")]:
            self.assertEqual(self.pack("--tiles", f"120,{tile}", code=1), set())
            self.assert_said(f"found {tile}, which {reason}")

    def test_the_tiles_of_the_replaced_model_go_first(self):
        write_mesh(self.out / "models/bank2/144.gltf", WALL, WALL[..., :2], picture=self.blocks(4, 8))
        self.pack()
        self.assert_said("take tile 22 in")
        self.assertNotIn("unknown", self.result.stdout)

    def test_cut_outs_and_their_backs(self):
        picture = np.dstack([self.blocks(4, 8), np.kron(np.eye(4), np.full((8, 8), 255))]).astype(np.uint8)
        write_mesh(
            self.file,
            WALL,
            WALL[..., :2] * [1, -1] + [0, 1],
            picture=picture,
            material={"alphaMode": "MASK", "doubleSided": True},
        )
        self.pack()
        self.assert_same(self.seen(4)[..., 3], 255 * np.eye(4))
        self.assertEqual(len(Glb(self.packed_output(TREE)).triangles()), 4)

    def test_plain_colours_and_vertex_colours(self):
        colour = PALETTE[247]
        write_mesh(self.file, WALL, material={"pbrMetallicRoughness": {"baseColorFactor": [*linear(colour), 1]}})
        self.pack("--strict")
        self.assert_same(self.seen(4)[..., :3], np.tile(colour, (4, 4, 1)))
        write_mesh(self.file, WALL, colours=np.repeat(WALL[..., :1], 3, axis=2))
        self.pack("--strict")
        greys = self.seen(8)[..., :3].mean(axis=(0, 2))
        self.assertTrue((np.diff(greys) > -3).all() and greys[0] < 100 and greys[-1] > 210, greys)

    def test_two_meshes_share_the_free_tiles_and_copies_share_theirs(self):
        for slot, count in [(13, 8), (14, 4), (5, 4)]:
            write_mesh(self.out / f"models/bank2/{slot:03}.gltf", WALL, WALL[..., :2], picture=self.blocks(count, 32))
        self.pack("--tiles", "120,121")
        self.assert_said(
            r"(?s)005.gltf: its own textures take tile 120 .*013.gltf: .* take tile 121 .*014.gltf: .*tile 120 "
        )

    def test_a_giant_is_told_what_would_fit(self):
        write_mesh(self.file, WALL * 40, picture=self.blocks(1, 1), uvs=WALL[..., :2])
        self.pack()
        self.assert_said(r"is 40.0 cells across.*scale it by 0\.\d+ to fit")

    def test_a_repainted_atlas_inside_a_model_is_an_edit_to_its_tiles(self):
        model = Glb(self.out / TREE)
        picture, file = Image.open(io.BytesIO(model.image(0))).convert("RGBA"), io.BytesIO()
        picture.putpixel((70, 70), (*PALETTE[247], 255))
        picture.save(file, "PNG")
        model.set_image(0, file.getvalue())
        model.save(self.out / TREE)
        self.assertEqual(self.pack("--strict"), {"data/bl320-c.dat", "data/bl320-1.dat"})
        self.assertEqual(self.changed_bytes("data/bl320-1.dat"), [70 * 256 + 70])
        self.assertEqual(pixels(self.packed_output("themes/c/atlas.png"))[70, 70], 247)
