"""The build and the checks of the source tree."""
import shutil

from support import ROOT, SAMPLE, Case, pixels, run


class Project(Case):
    def write(self, files):
        for path, text in files.items():
            (self.tmp / path).parent.mkdir(parents=True, exist_ok=True)
            (self.tmp / path).write_text(text)

    def test_the_examples_build_through_fetchcontent(self):
        # The working tree, committed apart, so that this also tests what is not committed yet.
        repository = self.tmp / "repository"
        for path in run("ls-files", "-z", "-co", "--exclude-standard", tool="git", cwd=ROOT).stdout.split("\0"):
            if (ROOT / path).is_file():
                (repository / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / path, repository / path)
        for command in [["init", "-b", "main"], ["add", "."], ["commit", "-m", "All"]]:
            run("-c", "user.name=test", "-c", "user.email=test@example.invalid", *command, tool="git", cwd=repository)
        options = [f"-DPOPT_GIT_URL={repository.as_uri()}", "-DCMAKE_BUILD_TYPE=None"]
        run("-S", ROOT / "examples", "-B", self.out, "-G", "Ninja", *options, tool="cmake")
        run("--build", self.out, "--parallel", 2, "--target", "land_texture", "tour", "popt-extract", tool="cmake")
        run(self.game().name, tool=next(path for path in self.out.rglob("popt-extract") if path.is_file()), cwd=self.tmp)
        self.assertTrue((self.tmp / "extracted/levels/levl2001/view.png").exists())
        run(SAMPLE / "levels/levl2001.dat", self.tmp / "land.png", tool=self.out / "land_texture")
        self.assertEqual(pixels(self.tmp / "land.png").shape, (1024, 1024))
        self.assertIn("packed levels/levl2001.hdr", run(SAMPLE, self.tmp / "tour", tool=self.out / "tour").stdout)

    def test_files_of_a_batch_may_use_the_same_local_names(self):
        kinds = [
            "int same() { return 1; }",
            "constexpr int a = 1, also = 2;",
            "struct Twin {};",
            "int other() { return 1; }",
        ]
        self.write({f"{i}.cpp": f"\nnamespace {{\n{text}\n}}  // namespace\n" for i, text in enumerate(kinds + kinds[:3])})
        self.write(
            {
                "CMakeLists.txt": f"cmake_minimum_required(VERSION 3.22)\nproject(a CXX)\n"
                f"include({ROOT}/cmake/batches.cmake)\n"
                "file(GLOB sources *.cpp)\nadd_library(a ${sources})\npopt_batch(a ${sources})\n"
            }
        )
        run("-S", self.tmp, "-B", self.out, "-G", "Ninja", "-DPOPT_UNITY=ON", tool="cmake")
        run("--build", self.out, tool="cmake")
        self.assertEqual(len(list(self.out.rglob("unity_*.o"))), 2)

    def test_folders_that_include_each_other_are_found(self):
        def check(code):
            return run(ROOT / "scripts/check_includes.py", self.tmp, tool="python3", code=code).stderr

        self.write({"formats/a/a.hpp": '#include "formats/b/c/b.hpp"', "formats/b/c/b.hpp": '#include "formats/d.hpp"'})
        self.write({"formats/d.hpp": "", "lib/render/e.hpp": ""})
        check(0)
        self.write({"formats/d.hpp": '#include "formats/a/a.hpp"'})
        self.assertIn("folders include each other", check(1))
        self.write({"formats/d.hpp": "", "lib/sky/f.cpp": '#include "lib/render/e.hpp"'})
        self.assertIn("lib/render comes after lib/sky", check(1))
