import json

from support import Case, corpus, load, run

ASHERON = corpus() / "asheron"
EXPECTED = load(ASHERON / "sample_expected.json")
del EXPECTED["region"]["bytes_read"]  # A note of the program that made the file, not part of the Region.


class DayCycle(Case):
    def assert_close(self, found, expected):
        if isinstance(expected, (dict, list)):
            self.assertEqual(len(found), len(expected))
            for key in expected if isinstance(expected, dict) else range(len(expected)):
                self.assert_close(found[key], expected[key])
        else:
            self.assertAlmostEqual(found, expected, delta=1e-4)

    def test_the_region(self):
        for name in ["sample_portal.dat", "sample_region.bin"]:
            run(ASHERON / name, "-o", self.out)
            self.assertEqual(load(self.out / f"skies/{name[:-4]}.json"), EXPECTED["region"])
            self.assertEqual(
                json.loads(run("info", ASHERON / name, "--json").stdout)["files"][0]["details"]["region"],
                EXPECTED["region"],
            )

    def test_every_moment(self):
        for state in EXPECTED["states"]:
            for name in ["state.json", "state.png"]:
                run(
                    "sky",
                    ASHERON / "sample_portal.dat",
                    "--model",
                    "day-cycle",
                    "--group",
                    state["group"],
                    "--time",
                    state["time"],
                    "--weather",
                    "--size",
                    "128x64",
                    "-o",
                    self.tmp / name,
                )
            self.assert_close(load(self.tmp / "state.json"), state)

    def test_the_old_container_is_refused_by_name(self):
        self.assertIn("pre-2005", run("info", ASHERON / "sample_pre2005.dat", code=1).stderr)
