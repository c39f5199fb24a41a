"""Runs that are stopped, that overlap, or that cannot write."""
import json
import random
import resource
import signal
import subprocess
import time

import numpy as np
from PIL import Image

from support import SAMPLE, TOOL, Glb, Packing, command_line, files_under, load, not_under_wine, pixels, run


def limited(size, survives):
    """For `preexec_fn`. A write past `size` kills the process, or else fails as on a full disk."""

    def apply():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN if survives else signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    return apply


class Writes(Packing):
    @not_under_wine
    def test_a_failed_write_leaves_nothing_in_any_format(self):
        gradient, clouds = ["--model", "gradient"], [SAMPLE, "--projection", "band", "--frames", 3]
        cases = [(gradient, e) for e in ["png", "exr", "hdr", "tif", "jpg", "webp", "gif"]]
        for sky, extension in [*cases, (clouds, "apng"), (clouds, "gif"), (["--model", "day-cycle"], "json")]:
            with self.subTest(extension):
                command = ["sky", *sky, "--size", "128x64", "-o", self.out / f"a.{extension}"]
                run(*command)
                size = command[-1].stat().st_size
                command[-1].unlink()
                for room in [size - 1, size // 2]:
                    self.assertIn("cannot be written", run(*command, code=2, preexec_fn=limited(room, True)).stderr)
                    self.assertEqual(files_under(self.out), set())

    @not_under_wine
    def test_a_failed_report(self):
        verify = ["verify", SAMPLE, "--only", "text"]
        for option in ["--junit", "--write-manifest"]:
            run(*verify, option, self.out / "report", code=2, preexec_fn=limited(50, True))
            self.assertEqual(files_under(self.out), set())
        for command in [[*verify, "--json"], ["info", SAMPLE], ["info", SAMPLE, "--json"], ["--help"]]:
            with open("/dev/full", "w") as full:
                self.assertEqual(subprocess.run([TOOL, *command], stdout=full, stderr=subprocess.DEVNULL).returncode, 2)

    @not_under_wine
    def test_a_pack_is_written_whole_or_not_at_all(self):
        self.extract("themes/c/cliff.png,themes/c/sky.png")
        for name in ["cliff", "sky"]:
            self.repaint(f"themes/c/{name}.png")
        command = ["pack", self.out, "--game", SAMPLE, "-o", self.tmp / "mod"]
        run(*command, code=2, preexec_fn=limited(100000, True))
        self.assertEqual(files_under(self.tmp / "mod"), set())
        run(*command, code=-signal.SIGXFSZ, preexec_fn=limited(100000, False))
        self.assertEqual(self.pack(afresh=False), {"data/cliff0-c.dat", "data/sky0-c.dat"})

    @not_under_wine
    def test_the_next_render_clears_what_a_killed_one_left(self):
        command = ["sky", SAMPLE, "--size", "256x128", "-o", self.out / "a.png"]
        run(*command, code=-signal.SIGXFSZ, preexec_fn=limited(500, False))
        (self.out / "mine.1.part").touch()
        run(*command)
        self.assertEqual(files_under(self.out), {"a.png", "mine.1.part"})

    def test_runs_into_one_folder_take_turns(self):
        command = command_line(TOOL, SAMPLE, "-o", self.out, "-q", "--only", "levels")
        runs = [subprocess.Popen([*command, "--center", f"{x},9"]) for x in range(3)]
        self.assertEqual([process.wait() for process in runs], [0] * 3)
        run("verify", self.out)
        self.assertEqual(len({str(load(path)["roll"]) for path in self.out.glob("levels/*/level.json")}), 1)


@not_under_wine
class Sequences(Packing):
    """Random sequences of extracting, editing, undoing, killing and packing."""

    ONLY = "levels/*/level.json,levels/*/height.png,levels/*/minimap.png,themes/c/sky.png,models/bank2/107*,sprites/hspr0-0"
    OPTIONS = [["--center", "9,70"], ["--center", "auto"], ["--scale", 2], ["--tribe", "red"], ["--theme", 1], ["--split"]]
    OPTIONS += [["--gltf"], ["--compression", "small"]]
    # What is edited, and the game file that it must give. The minimap gives none.
    EDITS = {
        "levels/levl2001/level.json": "levels/levl2001.hdr",
        "levels/levl2001/height.png": "levels/levl2001.dat",
        "levels/levl2002/minimap.png": None,
        "themes/c/sky.png": "data/sky0-c.dat",
        "models/bank2/107-hut-small-blue-a.glb": "objects/pnts0-2.dat",
        "sprites/hspr0-0/1.png": "data/hspr0-0.dat",
    }

    def step_extract(self, stop=None):
        options = dict.fromkeys(map(tuple, self.random.sample(self.OPTIONS, self.random.randrange(4))))
        words = [word for option in {option[0]: option for option in options}.values() for word in option]
        only = self.random.choice([self.ONLY, self.ONLY, "levels/*/height.png", "models/bank2/107*"])
        command = [str(word) for word in [TOOL, SAMPLE, "-o", self.out, "--only", only, "-q", *words]]
        if stop is None:
            run(*command[1:])
            self.assertEqual([path for path in files_under(self.out) if path.endswith((".part", "journal"))], [])
            return
        limit = (
            limited(self.random.choice([300, 1500, 3000, 6000, 12000, 40000]), stop == "full") if stop != "kill" else None
        )
        with subprocess.Popen(command, preexec_fn=limit, stderr=subprocess.DEVNULL) as process:
            if stop == "kill":
                time.sleep(self.random.uniform(0, 0.06))
                process.kill()

    def step_edit(self):
        path = self.random.choice(
            [path for path in self.EDITS if path not in self.edits and (self.out / path).exists()] or [None]
        )
        if path is None:
            return
        before = (self.out / path).read_bytes()
        if path.endswith(".json"):
            self.edit_json(path, lambda level: level.update(name="Edited"))
        elif path.endswith("height.png"):
            self.raise_hill(path, 1999)
        elif path.endswith(".glb"):
            glb = Glb(self.out / path)
            glb.json["nodes"][0]["translation"] = [0, 1, 0]
            glb.save(self.out / path)
        else:
            Image.fromarray(pixels(self.out / path, "RGBA")[::-1]).save(self.out / path)
        self.edits[path] = (before, (self.out / path).read_bytes())

    def step_undo(self):
        if self.edits:
            path = self.random.choice(sorted(self.edits))
            (self.out / path).write_bytes(self.edits.pop(path)[0])

    def step_kill_pack(self):
        command = [TOOL, "pack", self.out, "--game", SAMPLE, "-o", self.tmp / "mod"]
        subprocess.run(command, preexec_fn=limited(self.random.choice([200, 700, 100000]), False), capture_output=True)

    def check_files(self):
        """No edit is lost, and no file of the tool's is taken for one."""
        self.assertEqual(
            {path: (self.out / path).read_bytes() for path in self.edits}, {p: e[1] for p, e in self.edits.items()}
        )
        report = json.loads(subprocess.run([TOOL, "verify", self.out, "--json"], capture_output=True).stdout)
        leftovers = {entry["path"] for entry in load(self.out / "manifest.json")["leftovers"]}
        changed = {entry["path"] for entry in report["differences"]}
        self.assertTrue(set(self.edits) - leftovers <= changed <= set(self.edits), (changed, set(self.edits)))

    def step_pack(self):
        packed = {path for path in self.pack(afresh=False) if not path.startswith(("objects/objs", "objects/facs"))}
        self.assertEqual(packed, {self.EDITS[path] for path in self.edits} - {None})
        named = [line.split(": ")[1] for line in self.result.stderr.splitlines()]
        self.assertEqual(named, [path for path in self.edits if self.EDITS[path] is None])
        if "levels/levl2001.dat" in packed:
            # Nine cells and no others, so the roll that was undone is the one that the edit was made under.
            old, new = (np.fromfile(folder / "levels/levl2001.dat", "<i2", 95000) for folder in [SAMPLE, self.mod])
            self.assertEqual(list(new[old != new]), [1999] * 9)

    def test_seeded_sequences(self):
        steps = [self.step_extract, self.step_edit, self.step_edit, self.step_undo, self.step_pack, self.step_kill_pack]
        steps += [lambda stop=stop: self.step_extract(stop) for stop in ["kill", "limit", "full"]]
        for seed in range(6):
            with self.subTest(seed=seed):
                self.setUp()
                self.random, self.edits = random.Random(seed), {}
                self.extract(self.ONLY, "--split")
                for _ in range(30):
                    self.random.choice(steps)()
                    self.check_files()
                self.step_pack()
