"""Manifests and extractions that 0.1.0 made are verified, packed and refreshed by today's tool."""
import json
import shutil

from PIL import Image

from support import (
    OLD_SAMPLE,
    OLD_TOOL,
    SAMPLE,
    Case,
    Glb,
    copy_game,
    digests,
    files_under,
    load,
    outputs,
    patch,
    pixels,
    run,
)

LEVEL, SKY, HUT = "levels/levl2001/level.json", "themes/c/sky.png", "models/bank2/107-hut-small-blue-a.glb"


class Data(Case):
    def setUp(self):
        super().setUp()
        # Today's sample game has kinds of file that 0.1.0 only listed.
        self.source = copy_game(SAMPLE, self.tmp / "game")

    def edit(self):
        level = load(self.out / LEVEL)
        level["things"][0]["x"] ^= 512
        (self.out / LEVEL).write_text(json.dumps(level))
        Image.fromarray(pixels(self.out / SKY, "RGB")[::-1]).save(self.out / SKY)
        hut = Glb(self.out / HUT)
        hut.json["nodes"][0]["translation"] = [0, 1, 0]
        hut.save(self.out / HUT)
        return {path: (self.out / path).read_bytes() for path in [LEVEL, SKY, HUT]}

    def packed(self, name, **options):
        self.assertEqual(run("pack", self.out, "--game", self.source, "-o", self.tmp / name, **options).stderr, "")
        return {path: (self.tmp / name / path).read_bytes() for path in files_under(self.tmp / name)}

    def test_a_manifest_stays_green_until_an_input_changes(self):
        for game, options in [(OLD_SAMPLE, []), (self.source, ["--only", "levels,fonts"]), (self.source, ["--gltf"])]:
            manifest = self.tmp / "assets.json"
            run("verify", game, *options, "--write-manifest", manifest, tool=OLD_TOOL)
            report = json.loads(run("verify", game, "--manifest", manifest, "--strict", "--json").stdout)
            self.assertEqual(report["differences"], [])
        patch(self.source / "levels/levl2001.hdr", 56, b"X")
        self.assertIn(
            f"changed: {LEVEL} (levels/levl2001.hdr)", run("verify", self.source, "--manifest", manifest, code=1).stdout
        )

    def test_an_edited_extraction_is_verified_packed_and_refreshed(self):
        options = ["--center", "auto", "--scale", 2]
        run(self.source, "-o", self.out, *options, tool=OLD_TOOL)
        run("verify", self.out)
        edits = self.edit()
        changed = [f"changed: {path}" for path in sorted(edits)]
        self.assertEqual(run("verify", self.out, "-q", code=1).stdout.splitlines(), changed)
        expected = self.packed("by-0.1.0", tool=OLD_TOOL)
        self.assertEqual(len(expected), 5)
        self.assertEqual(self.packed("before"), expected)

        run(self.source, "-o", self.out, *options)
        run(self.source, "-o", self.tmp / "fresh", *options)
        self.assertEqual({path: (self.out / path).read_bytes() for path in edits}, edits)
        stale = set(digests(self.out).items()) ^ set(digests(self.tmp / "fresh").items())
        self.assertLessEqual({path for path, _ in stale}, {*edits, "index.html"})
        # The gallery takes a level's facts from making its level.json, so it lacks just those of the kept one.
        fresh = (self.tmp / "fresh/index.html").read_text()
        facts = f'<p class="quiet">{outputs(self.tmp / "fresh")[LEVEL]["facts"]}</p>'
        self.assertEqual((self.out / "index.html").read_text(), fresh.replace(facts, "", 1))
        self.assertEqual(run("verify", self.out, "-q", code=1).stdout.splitlines(), changed)
        self.assertEqual(self.packed("after"), expected)

    def test_a_partly_refreshed_extraction_remembers_what_is_old(self):
        run(self.source, "-o", self.out, tool=OLD_TOOL)
        run(self.source, "-o", self.out, "--only", "themes")
        self.assertEqual([outputs(self.out)[path].get("version") for path in [LEVEL, SKY]], ["0.1.0", None])
        run("verify", self.source, "--manifest", self.out / "manifest.json")
        shutil.copy(self.source / "levels/levl2002.dat", self.source / "levels/levl2003.dat")
        self.assertIn(
            "appeared: levels/levl2003/", run("verify", self.source, "--manifest", self.out / "manifest.json", code=1).stdout
        )
