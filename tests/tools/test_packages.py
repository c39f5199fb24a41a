import re

from support import BUILD, ROOT, Case, pixels, run


class Packages(Case):
    def check_installation(self, prefix):
        tool = prefix / "bin/popt-extract"
        run(self.tmp / "game", tool=prefix / "bin/popt-samples")
        run("game", tool=tool, cwd=self.tmp)
        run("verify", "extracted", tool=tool, cwd=self.tmp)
        run("sky", "--model", "gradient", "--size", "16x8", "-o", self.tmp / "sky.exr", tool=tool)
        self.assertEqual((self.tmp / "sky.exr").read_bytes()[:4], b"\x76\x2f\x31\x01")
        self.assertEqual(
            run("--version", tool=tool).stdout.split()[1],
            re.search(r"VERSION ([0-9.]+) LANG", (ROOT / "CMakeLists.txt").read_text())[1],
        )

    def package(self, generator, pattern):
        run("-G", generator, "-B", self.tmp, tool="cpack", cwd=BUILD)
        return next(self.tmp.glob(pattern))

    def test_the_deb(self):
        deb = self.package("DEB", "*.deb")
        self.assertIn("libopenimageio", run("--field", deb, "Depends", tool="dpkg-deb").stdout)
        run("--extract", deb, self.out, tool="dpkg-deb")
        self.check_installation(self.out / "usr")

    def test_the_archive(self):
        self.out.mkdir()
        run("-xf", self.package("TGZ", "*.tar.gz"), "-C", self.out, "--strip-components=1", tool="tar")
        self.check_installation(self.out)

    def test_the_installed_library_man_page_and_completion(self):
        run("--install", BUILD, "--prefix", self.out, tool="cmake")
        self.check_installation(self.out)
        run(
            "-S",
            self.out / "share/doc/popt-extract/examples",
            "-B",
            self.tmp / "example",
            "-G",
            "Ninja",
            f"-DCMAKE_PREFIX_PATH={self.out}",
            tool="cmake",
        )
        run("--build", self.tmp / "example", tool="cmake")
        run(self.tmp / "game/levels/levl2001.dat", self.tmp / "land.png", tool=self.tmp / "example/land_texture")
        self.assertEqual(pixels(self.tmp / "land.png").shape, (1024, 1024))
        self.assertRegex(
            run(self.tmp / "game", self.tmp / "tour", tool=self.tmp / "example/tour").stdout,
            r"(?s)levl2002/level.json: \d+ things\nchanged: levels/levl2001/level.json\npacked levels/levl2001.hdr\n$",
        )
        self.assertEqual(
            [pixels(self.tmp / f"tour/{name}.png").shape[:2] for name in ["view", "sky"]], [(720, 1280), (1024, 2048)]
        )

        manual = (self.out / "share/man/man1/popt-extract.1").read_text().replace("\\-", "-")
        reference = (ROOT / "docs/commands.md").read_text()
        for command in ["extract", "info", "sky", "view", "verify", "pack", "convert-all"]:
            for option in re.findall(r"--[a-z-]+", run(command, "--help").stdout):
                self.assertTrue(option in manual and option in reference, option)

        def complete(*words):
            script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _popt_extract; echo "${COMPREPLY[@]}"'
            completion = self.out / "share/bash-completion/completions/popt-extract"
            return run("-c", script, completion, self.out / "bin/popt-extract", *words, tool="bash").stdout.split()

        self.assertEqual(
            [complete("v"), complete("view", "--mini"), complete("sky", "--model", "d")],
            [["view", "verify"], ["--minimap"], ["d3d", "day-cycle"]],
        )
