"""What the command-line tests share. They read outputs with Pillow and NumPy, not with the product's code."""
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("POPT_BUILD", ROOT / "build"))
TOOL = Path(os.environ.get("POPT_EXE", BUILD / "popt-extract"))
# With POPT_EXE, the tests run that Windows program under Wine in place of the build's own.
WINE = "POPT_EXE" in os.environ
not_under_wine = unittest.skipIf(WINE, "it needs what only Linux has")
SAMPLE = BUILD / "sample-game"
RELEASED = BUILD / "released"  # Version 0.1.0, as scripts/test-released.sh builds it.
OLD_TOOL, OLD_SAMPLE = RELEASED / "build/popt-extract", RELEASED / "build/sample-game"


def corpus():
    """The folder of real game files. Without one, the whole test file is reported as skipped."""
    if not os.environ.get("POPT_CORPUS"):
        print("Skipped: POPT_CORPUS is not set.")
        sys.exit(77)
    return Path(os.environ["POPT_CORPUS"])


def command_line(tool, *arguments):
    # Wine loads this library to end a thread, which now and then collides with the end of the process.
    wine = ["env", "LD_PRELOAD=libgcc_s.so.1", "wine"]
    return [*(wine if str(tool).endswith(".exe") else []), str(tool), *map(str, arguments)]


def run(*arguments, code=0, tool=TOOL, env=None, **options):
    environment = {key: value for key, value in os.environ.items() if key != "POPT_GAME"} | (env or {})
    result = subprocess.run(command_line(tool, *arguments), capture_output=True, text=True, env=environment, **options)
    assert result.returncode == code, f"exit code {result.returncode}, not {code}: {result.stderr}{result.stdout}"
    assert "Sanitizer" not in result.stderr and "runtime error" not in result.stderr, result.stderr
    return result


def load(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def outputs(folder):
    return {entry["path"]: entry for entry in load(folder / "manifest.json")["outputs"]}


def digests(folder):
    return {path: entry["digest"] for path, entry in outputs(folder).items()}


def files_under(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def pixels(path, mode=None):
    with Image.open(path) as image:
        return np.array(image.convert(mode) if mode else image)


def decode_psfb(path):
    """Each sprite as rows of indices, with -1 where nothing is drawn."""
    data, sprites = Path(path).read_bytes(), []
    for number in range(struct.unpack_from("<I", data, 4)[0]):
        width, height, at = struct.unpack_from("<HHI", data, 8 + 8 * number)
        sprites.append([])
        for _ in range(height if width else 0):
            row = []
            while run_length := data[at]:
                row += data[at + 1 : at + 1 + run_length] if run_length < 128 else [-1] * (256 - run_length)
                at += 1 + (run_length if run_length < 128 else 0)
            sprites[-1].append(row + [-1] * (width - len(row)))
            at += 1
    return sprites


def sheet_sprites(folder):
    """The same, cut from an extracted sheet by its rectangles."""
    sheet = np.where(pixels(folder / "sheet.png", "RGBA")[..., 3] > 0, pixels(folder / "sheet.png").astype(int), -1)
    places = [frame["frame"] for frame in load(folder / "sheet.json")["frames"].values()]
    return [sheet[r["y"] : r["y"] + r["h"], r["x"] : r["x"] + r["w"]].tolist() if r["w"] else [] for r in places]


def bank_triangles(folder, number):
    """For each slot, its record's bytes and its drawn triangles as (mode, tile, points, texels)."""
    files = {path.name.lower(): path for path in folder.rglob("*")}
    objects, faces, points = (files[f"{kind}0-{number}.dat"].read_bytes() for kind in ["objs", "facs", "pnts"])
    slots = []
    for at in range(0, len(objects), 54):
        count, first_face, first_point = struct.unpack_from("<2xh12xI4xI", objects, at)
        triangles = []
        for face in range(first_face - 1, first_face - 1 + count):
            tile, corners, mode, *rest = struct.unpack_from("<2xh2xBB8i4h", faces, 60 * face)
            for fan in [(0, 1, 2), (0, 2, 3)][: corners - 2 if mode else 0]:
                triangles.append(
                    (
                        mode,
                        tile,
                        [struct.unpack_from("<3h", points, 6 * (first_point - 1 + rest[8 + i])) for i in fan],
                        [rest[2 * i : 2 * i + 2] for i in fan],
                    )
                )
        slots.append((objects[at : at + 54], triangles))
    return slots


def copy_game(source, target):
    """A writable copy."""
    shutil.copytree(source, target, copy_function=shutil.copyfile)
    for folder in [target, *target.rglob("*")]:
        folder.chmod(0o755)
    return target


def zip_folder(folder, archive, rename=str, more=None):
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, content in (
            {rename(path): (folder / path).read_bytes() for path in files_under(folder)} | (more or {})
        ).items():
            file.writestr(name, content)
    return archive


def run_within(mebibytes, *arguments, **options):
    """Fails if the tool's memory passes this size."""
    script = (
        "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:]);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10); sys.exit(code)"
    )
    result = run("-c", script, TOOL, *arguments, tool=sys.executable, **options)
    assert int(result.stdout.split()[-1]) <= mebibytes, result.stdout
    return result


def patch(path, offset, data):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(data)


def node(package, *arguments):
    return run(*arguments, tool="node", env={"NODE_PATH": str(ROOT / "build/node" / package / "node_modules")}).stdout


def validate_gltf(folder):
    """Runs the Khronos validator on every glTF file under a folder, and returns how many there are."""
    return int(node("gltf-validator", ROOT / "tests/validate_gltf.js", folder))


class Glb:
    def __init__(self, path):
        data = Path(path).read_bytes()
        size = struct.unpack_from("<I", data, 12)[0]
        self.json = json.loads(data[20 : 20 + size])
        self.buffer = bytearray(data[28 + size :])

    def array(self, index):
        """An accessor's values. Changing them changes what `save` writes."""
        accessor = self.json["accessors"][index]
        offset = self.json["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}[accessor["type"]]
        kind = {5126: "<f4", 5121: "u1", 5123: "<u2", 5125: "<u4"}[accessor["componentType"]]
        return np.frombuffer(self.buffer, kind, accessor["count"] * width, offset).reshape(-1, width)

    def triangles(self, mesh=0, attribute="POSITION"):
        parts = []
        for primitive in self.json["meshes"][mesh]["primitives"]:
            values = self.array(primitive["attributes"][attribute])
            parts.append(values[self.array(primitive["indices"]).ravel()] if "indices" in primitive else values)
        return np.concatenate(parts).astype(float).reshape(-1, 3, parts[0].shape[1])

    def image(self, index):
        view = self.json["bufferViews"][self.json["images"][index]["bufferView"]]
        return bytes(self.buffer[view.get("byteOffset", 0) :][: view["byteLength"]])

    def set_image(self, index, data):
        self.json["bufferViews"][self.json["images"][index]["bufferView"]].update(
            byteOffset=len(self.buffer), byteLength=len(data)
        )
        self.buffer = self.buffer + data + bytes(-len(data) % 4)
        self.json["buffers"][0]["byteLength"] = len(self.buffer)

    def node(self, name):
        return next(node for node in self.json["nodes"] if node["name"] == name)

    def save(self, path):
        text = json.dumps(self.json).encode()
        text += b" " * (-len(text) % 4)
        body = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(self.buffer), b"BIN") + self.buffer
        Path(path).write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body)


class Case(unittest.TestCase):
    """Has `self.tmp` for each test and `cls.shared` for the class."""

    @classmethod
    def setUpClass(cls):
        cls.shared = Path(tempfile.mkdtemp(prefix="popt-"))
        cls.addClassCleanup(shutil.rmtree, cls.shared)

    def setUp(self):
        self.tmp = Path(tempfile.mkdtemp(dir=self.shared))
        self.out = self.tmp / "out"

    def game(self, name="game"):
        return copy_game(SAMPLE, self.tmp / name)

    def assert_same(self, a, b):
        np.testing.assert_array_equal(a, b)


class Packing(Case):
    """Extracts into `self.out` and packs into `self.mod`."""

    source = SAMPLE

    def extract(self, only, *options):
        run(self.source, "-o", self.out, "--only", only, "--force", *options)

    def pack(self, *options, code=0, afresh=True):
        self.mod = self.tmp / "mod"
        if afresh:
            shutil.rmtree(self.mod, ignore_errors=True)
        self.result = run("pack", self.out, "--game", self.source, "-o", self.mod, *options, code=code)
        return files_under(self.mod)

    def changed_bytes(self, path):
        return list(np.flatnonzero(np.fromfile(self.mod / path, np.uint8) != np.fromfile(self.source / path, np.uint8)))

    def edit_json(self, path, change, **options):
        document = load(self.out / path)
        change(document)
        (self.out / path).write_text(json.dumps(document, indent=1), **options)

    def repaint(self, path, box=(0, 0, 4, 4), colour=(245, 60, 45, 255)):
        image = Image.fromarray(pixels(self.out / path, "RGBA"))
        image.paste(colour, box)
        image.save(self.out / path)

    def raise_hill(self, path, height=700):
        heights = pixels(self.out / path).astype(np.uint16)
        heights[10:13, 10:13] = height
        Image.fromarray(heights).save(self.out / path)

    def packed_output(self, path):
        """An output as the mod gives it."""
        run(self.mod, "--game", self.source, "-o", self.tmp / "again", "--only", path, "--force")
        return self.tmp / "again" / path

    def digests_with_mod(self, only):
        """Of the whole game, with the mod copied over it."""
        game = copy_game(self.source, self.tmp / "modded")
        spelled = {path.lower(): path for path in files_under(game)}
        for path in files_under(self.mod):
            shutil.copy(self.mod / path, game / spelled.get(path, path))
        run(game, "-o", self.tmp / "modded-out", "--only", only)
        shutil.rmtree(game)
        return digests(self.tmp / "modded-out")

    def assert_said(self, pattern):
        self.assertRegex(self.result.stderr + self.result.stdout, pattern)
