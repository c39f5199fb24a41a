"""On the real files, every digest is that of 0.1.0, but where the table of kinds says that it was corrected."""
import json

from support import OLD_TOOL, Case, corpus, load, run

WINTER, SPRING = corpus() / "winter", corpus() / "spring"


class Digests(Case):
    def check(self, count, *paths):
        manifest = self.tmp / "assets.json"
        run("verify", *paths, "--write-manifest", manifest, tool=OLD_TOOL)
        self.assertEqual(len(load(manifest)["outputs"]), count)
        report = json.loads(run("verify", *paths, "--manifest", manifest, "--json").stdout)
        self.assertEqual(report["differences"], [])
        for problem in load(manifest)["problems"]:
            self.assertIn({key: value for key, value in problem.items() if key != "outputs"}, report["problems"])
        run("verify", *paths, "--manifest", manifest, "--strict", code=1 if load(manifest)["problems"] else 0)

    def test_winter(self):
        self.check(6359, WINTER)

    def test_spring(self):
        self.check(794, SPRING, "--game", WINTER)
