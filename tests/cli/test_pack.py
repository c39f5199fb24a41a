import struct
import zlib

import numpy as np
from PIL import Image

from support import SAMPLE, Glb, Packing, bank_triangles, decode_psfb, load, pixels, run

HUT, HEAD = "models/bank2/107-hut-small-blue-a.glb", "models/bank2/045-stone-head.glb"
ATLAS, LEVEL = "themes/c/atlas.png", "levels/levl2001/level.json"


def save_deep_interlaced(path, samples):
    """16 bits a channel and Adam7 interlacing, neither of which Pillow writes for colour."""

    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)]
    rows = b"".join(b"\0" + row.astype(">u2").tobytes() for x, y, dx, dy in passes for row in samples[y::dy, x::dx])
    header = struct.pack(
        ">IIBBBBB", samples.shape[1], samples.shape[0], 16, {2: 4, 3: 2, 4: 6}[samples.shape[2]], 0, 0, 1
    )
    path.write_bytes(
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    )


class Pack(Packing):
    def test_nothing_edited_writes_nothing(self):
        run(SAMPLE, "-o", self.out)
        self.pack()
        self.assertFalse(self.mod.exists())
        self.assertIn("Nothing was edited", self.result.stdout)
        Image.new("RGB", (4, 4)).save(self.out / "levels/levl2001/terrain.png")
        self.assertEqual(self.pack(), set())
        self.assertIn("terrain.png: was edited, but", self.result.stderr)

    def test_all_gives_the_game_back_whatever_the_options(self):
        run(SAMPLE, "-o", self.out, "--center", "auto", "--scale", 2.5, "--tribe", "green", "--gltf", "--split")
        packed = self.pack("--all")
        self.assertLessEqual(
            {"levels/levl2001.inf", "data/shad0-0.tab", "data/al0-1.dat", "objects/facs0-2.dat"}, packed
        )
        for path in packed:
            self.assertEqual(self.changed_bytes(path), [], path)

    def test_it_never_writes_into_the_game(self):
        game = self.game()
        self.extract("themes/c/palette.gpl")
        gpl = self.out / "themes/c/palette.gpl"
        gpl.write_text(gpl.read_text().replace("  6   8  12", "  1   2   3", 1))
        (self.tmp / "link").mkdir()
        (self.tmp / "link/data").symlink_to(game / "data")
        for base, mod in [(game, game), (game, game / "new"), (game, self.tmp / "link"), (SAMPLE, game)]:
            run("pack", self.out, "--game", base, "-o", mod, code=2)
        self.assertEqual((game / "data/pal0-c.dat").read_bytes(), (SAMPLE / "data/pal0-c.dat").read_bytes())

    def test_pictures_as_paint_programs_save_them(self):
        self.extract(ATLAS)
        with Image.open(self.out / ATLAS) as image:
            image.putpixel((3, 64), 247)
            indices, palette, rgba = (
                np.array(image),
                np.array(image.getpalette(), np.uint8).reshape(-1, 3),
                image.convert("RGBA"),
            )
        reordered = Image.fromarray(255 - indices, "P")
        reordered.putpalette(palette[::-1].tobytes())
        for save in [
            rgba.save,
            rgba.convert("RGB").save,
            lambda path: reordered.save(path, transparency=255),
            lambda path: save_deep_interlaced(path, np.array(rgba).astype(int) * 257),
        ]:
            save(self.out / ATLAS)
            self.assertEqual(self.pack(), {"data/bl320-c.dat"})
            self.assertEqual(self.changed_bytes("data/bl320-c.dat"), [64 * 256 + 3])
            self.assertIn("atlas.png: 0 pixels moved", self.result.stdout)
        rgba.putpixel((3, 64), (244, 61, 45, 255))
        rgba.putpixel((4, 64), (9, 9, 9, 0))
        rgba.save(self.out / ATLAS)
        self.pack()
        self.assertEqual((self.mod / "data/bl320-c.dat").read_bytes()[64 * 256 + 3 :][:2], bytes([247, 0]))
        self.assertIn("atlas.png: 1 pixels moved", self.result.stdout)

    def test_palettes_relief_and_a_picture_of_the_wrong_size(self):
        self.extract("themes/c/palette.png,themes/c/disp.png,themes/c/bigfade.png,themes/c/fade.png")
        for name, box, colour in [
            ("palette", (16, 0, 32, 16), (1, 2, 3)),
            ("disp", (0, 0, 1, 1), (0, 0, 0)),
            ("bigfade", (0, 0, 1, 1), (70, 120, 255)),
        ]:
            image = Image.fromarray(pixels(self.out / f"themes/c/{name}.png", "RGB"))
            image.paste(colour, box)
            image.save(self.out / f"themes/c/{name}.png")
        Image.new("L", (5, 5)).save(self.out / "themes/c/fade.png")
        self.assertEqual(self.pack(code=1), {f"data/{name}-c.dat" for name in ["pal0", "disp0", "bigf0", "ghost0", "al0"]})
        self.assertIn("fade.png: expected 256x64 pixels, found 5x5", self.result.stderr)
        self.assertEqual(
            [self.changed_bytes(f"data/{name}-c.dat") for name in ["pal0", "disp0", "bigf0"]], [[4, 5, 6], [0], [0]]
        )
        self.assertEqual((self.mod / "data/disp0-c.dat").read_bytes()[0], 0x80)
        self.assertLess((self.mod / "data/bigf0-c.dat").read_bytes()[0], 128)

    def test_heights_with_the_roll_undone(self):
        self.extract("levels/*/height.png,levels/*/level.json", "--center", "10,20")
        path = self.out / "levels/levl2001/height.png"
        heights = pixels(path)
        heights[127 - 64, 64] = 0x0203
        save_deep_interlaced(path, np.dstack([heights] * 3))
        self.assertEqual(self.pack(), {"levels/levl2001.dat"})
        self.assertEqual(self.changed_bytes("levels/levl2001.dat"), [2 * (20 * 128 + 10), 2 * (20 * 128 + 10) + 1])
        Image.fromarray((heights >> 8).astype(np.uint8)).save(path)
        self.pack(code=1)
        self.assertIn("height.png: expected 16 bits", self.result.stderr)

    def test_level_json(self):
        def change(level):
            level["name"] = "Café"
            level["markers"].append({"index": 9, "x": 1, "z": 2})
            del level["things"][1]
            level["things"].append({"type": 2, "model": 4, "owner": 1, "x": 512, "z": 1024, "angle": 512})

        for number, encoding in [(2001, "utf-16"), (2002, "utf-8-sig")]:
            self.extract("levels/*/height.png,levels/*/level.json")
            path = f"levels/levl{number}/level.json"
            before = load(self.out / path)
            self.edit_json(path, change, encoding=encoding, newline="\r\n")
            self.assertEqual(
                self.pack(),
                {f"levels/levl{number}.{extension}" for extension in (["dat", "hdr"] if number == 2001 else ["dat"])},
            )
            run(self.mod, "--game", SAMPLE, "-o", self.tmp / str(number), "--only", path)
            after = load(self.tmp / str(number) / path)
            self.assertEqual(
                (after["name"], after["layout"], after["markers"][-1]),
                ("Café", before["layout"], {"index": 9, "x": 1, "z": 2}),
            )
            self.assertEqual(after["things"][:-1], before["things"][:1] + before["things"][2:])
            self.assertLessEqual(
                {"slot": len(before["things"]) + 1, "name": "guard tower", "angle": 512}.items(),
                after["things"][-1].items(),
            )

    def test_a_wrong_value_is_named_by_its_key(self):
        for key, change in [
            ("things[2].x", lambda level: level["things"][2].update(x=70000)),
            ("theme", lambda level: level.update(theme="cc")),
            ("things[1].slot", lambda level: level["things"][1].update(slot=1)),
            ("name", lambda level: level.update(name="x" * 32)),
            ("allies", lambda level: level.update(allies=[1])),
        ]:
            self.extract(LEVEL)
            self.edit_json(LEVEL, change)
            self.assertEqual(self.pack(code=1), set())
            self.assertIn(f"level.json: {key}: expected", self.result.stderr)

    def test_sprites_from_a_sheet_and_from_split_files(self):
        folder, expected = self.out / "sprites/hspr0-0", decode_psfb(SAMPLE / "data/hspr0-0.dat")
        self.extract("sprites/hspr0-0", "--split")
        Image.new("RGBA", (300, 2), (245, 60, 45, 255)).save(folder / "1.png")
        Image.new("RGB", (1, 1), (70, 120, 255)).save(folder / f"{len(expected) + 1:04}.png")
        sheet = Image.fromarray(pixels(folder / "sheet.png", "RGBA"))
        sheet.putpixel((0, 0), (255, 225, 60, 255))
        sheet.save(folder / "sheet.png")
        self.edit_json("sprites/hspr0-0/sheet.json", lambda document: document["frames"]["2"]["frame"].update(h=3))
        self.assertEqual(self.pack(), {"data/hspr0-0.dat"})
        expected[0][0][0], expected[1], expected[2] = 239, [[247] * 300] * 2, expected[2][:3]
        self.assertEqual(decode_psfb(self.mod / "data/hspr0-0.dat"), expected + [[], [[223]]])

    def test_an_alpha_sprite_is_painted_as_it_shows(self):
        self.extract("sprites/hfx0-0")
        path, frame = (
            self.out / "sprites/hfx0-0/sheet-rgba.png",
            load(self.out / "sprites/hfx0-0/sheet.json")["frames"]["1090"]["frame"],
        )
        sheet = Image.fromarray(pixels(path))
        sheet.putpixel((frame["x"], frame["y"]), (70, 120, 255, 85))
        sheet.save(path)
        self.pack()
        expected = decode_psfb(SAMPLE / "data/hfx0-0.dat")
        expected[1090][0][0] = 0x45
        self.assertEqual(decode_psfb(self.mod / "data/hfx0-0.dat"), expected)

    def test_a_mesh_with_node_transforms_goes_into_a_new_slot(self):
        self.extract("models")
        glb = Glb(self.out / HUT)
        glb.json["nodes"][0] |= {"scale": [-1.25, 1.25, 1.25], "translation": [0, 1, 0]}
        glb.save(self.out / "models/bank2/my hut.glb")
        self.assertEqual(len(self.pack()), 3)
        before, after = bank_triangles(SAMPLE, 2), bank_triangles(self.mod, 2)
        self.assertEqual(after[:158], before)
        for (mode, tile, points, _), found in zip(before[107][1], after[158][1], strict=True):
            self.assertEqual(found[:2], (mode, tile))
            # A new slot's scale is 1.25 times the hut's. Mirroring reverses the corners.
            self.assertEqual(found[2], [(-x, y + 410, z) for x, y, z in [points[0], points[2], points[1]]])
        self.assertEqual(struct.unpack_from("<h", after[158][0], 4)[0], 41)

    def test_a_morph_follows_its_base(self):
        self.extract("models")
        glb = Glb(self.out / HEAD)
        glb.json["nodes"][0]["translation"] = [0, 0.5, 0]
        glb.save(self.out / HEAD)
        self.pack()
        run(self.mod, "--game", SAMPLE, "-o", self.tmp / "again", "--only", HEAD)
        again = Glb(self.tmp / "again" / HEAD)
        self.assert_same(again.triangles(), glb.triangles() + [0, 0.5, 0])
        self.assert_same(
            *(model.array(model.json["meshes"][0]["primitives"][0]["targets"][1]["POSITION"]) for model in [again, glb])
        )

    def test_meshes_that_the_format_cannot_hold_are_refused(self):
        for attribute, amount, advice in [("TEXCOORD_0", 0.2, "spans two"), ("POSITION", 500, "scale the mesh down")]:
            self.extract("models")
            glb = Glb(self.out / HUT)
            glb.array(glb.json["meshes"][0]["primitives"][0]["attributes"][attribute])[0, 0] += amount
            glb.save(self.out / HUT)
            self.assertEqual(self.pack(code=1), set())
            self.assertRegex(self.result.stderr, f"{HUT}: the face of .*{advice}")
