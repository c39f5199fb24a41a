from support import Case, corpus, load, outputs, run, validate_gltf

WINTER, SPRING = corpus() / "winter", corpus() / "spring"


class RealGames(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.winter, cls.spring = cls.shared / "winter", cls.shared / "spring"
        run(WINTER, "-o", cls.winter, "-j", 2)
        cls.spring_result = run(SPRING, "--game", WINTER, "-o", cls.spring)

    def test_levels_and_skies(self):
        self.assertEqual(len(list(self.winter.glob("levels/*/view.png"))), 18)
        self.assertEqual(len(list(self.winter.glob("themes/*/sky-panorama.png"))), 36)
        self.assertEqual(len(list(self.spring.glob("levels/*/view.png"))), 12)
        self.assertIn("levl2009.dat: expected 169 things, found 167", self.spring_result.stderr)
        level = load(self.winter / "levels/levl2017/level.json")
        self.assertEqual((level["name"], level["theme"], level["object_bank"], len(level["things"])), ("Level 17", "c", 0, 507))

    def test_every_gltf_is_valid(self):
        for folder in [self.winter, self.spring]:
            self.assertEqual(validate_gltf(folder), sum(path.endswith(".glb") for path in outputs(folder)))

    def test_threads_do_not_change_the_manifest(self):
        run(WINTER, "-o", self.out, "-j", 1)
        self.assertEqual((self.out / "manifest.json").read_bytes(), (self.winter / "manifest.json").read_bytes())
