"""Programs written against the headers of 0.1.0 build against today's installed library, and run."""
import re
import shutil
from concurrent.futures import ThreadPoolExecutor

from support import BUILD, OLD_SAMPLE, RELEASED, ROOT, SAMPLE, Case, digests, files_under, pixels, run

SOURCE = RELEASED / "source"
HEADERS = sorted(
    path.relative_to(SOURCE).as_posix()
    for layer in ["formats", "lib", "exporters"]
    for path in SOURCE.glob(f"{layer}/**/*.hpp")
)


def declared(header):
    """The qualified names that a header of 0.1.0 declares outside classes, and those of them that are functions."""
    scope, names, functions = [], set(), set()
    for line in (SOURCE / header).read_text().splitlines():
        if opened := re.fullmatch(r"namespace ([\w:]+) {", line):
            scope.append(opened[1])
        elif line.startswith("}  // namespace") or line == "}" and scope[-1] == "gltf":
            scope.pop()
        elif kind := re.match(r"(?:struct|class|enum class|using) (\w+) [{:=]", line):
            names.add("::".join([*scope, kind[1]]))
        elif other := re.match(r"(?!template|struct|class|using|namespace)[\w\[][^(={]* (\w+)(\(| =|{|;)", line):
            names.add("::".join([*scope, other[1]]))
            if other[2] == "(" and not re.search(r"inline|constexpr|{", line) and line.endswith(";"):
                functions.add("::".join([*scope, other[1]]))
    return names, functions


def included(header):
    """A header of 0.1.0 and all that it brought in."""
    others = re.findall(r'#include "(.+)"', (SOURCE / header).read_text())
    return {header}.union(*map(included, others))


class Programs(Case):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.prefix = cls.shared / "prefix"
        run("--install", BUILD, "--prefix", cls.prefix, tool="cmake")

    def test_each_header_still_brings_all_that_it_did(self):
        def missing(header):
            include = self.prefix / "include/popt"
            text = run("-std=c++20", "-E", "-P", "-I", include, "-x", "c++", include / header, tool="c++").stdout
            words = set(re.findall(r"\w+", text[text.index("namespace popt") :]))
            return {name for other in included(header) for name in declared(other)[0] if name.split("::")[-1] not in words}

        self.assertEqual(len(HEADERS), 127)
        with ThreadPoolExecutor(2) as pool:
            self.assertEqual({header: lost for header, lost in zip(HEADERS, pool.map(missing, HEADERS)) if lost}, {})

    def test_only_the_listed_headers_are_installed(self):
        listed = re.findall(r"^[a-z]\S+", (ROOT / "cmake/headers.txt").read_text(), re.MULTILINE)
        self.assertEqual(files_under(self.prefix / "include/popt"), set(listed))

    def test_every_function_is_still_in_the_libraries_with_its_signature(self):
        def defined(folder):
            text = run("--demangle", "--defined-only", *folder.rglob("libpopt_*.a"), tool="nm").stdout
            return set(re.findall(r"^\w+ T (.+)$", text, re.MULTILINE))

        functions = set().union(*(declared(header)[1] for header in HEADERS))
        before = {symbol for symbol in defined(RELEASED / "build") if re.match(r"[\w:]+", symbol)[0] in functions}
        self.assertGreater(len(before), 250)
        self.assertEqual(before - defined(self.prefix), set())

    def test_the_command_line_samples_and_example_build_and_run(self):
        sources, programs = self.tmp / "sources", self.tmp / "programs"
        for folder in ["cli", "samples", "examples"]:
            shutil.copytree(SOURCE / folder, sources / folder)
        (sources / "declarations").mkdir()
        names = sorted(set().union(*(declared(header)[0] for header in HEADERS)))
        self.assertGreater(len(names), 600)
        (sources / "declarations/all.cpp").write_text(
            "".join(f"#include <popt/{header}>\n" for header in HEADERS)
            + "".join(f"namespace check{i} {{ using {name}; }}\n" for i, name in enumerate(names))
            + "int main() {}\n"
        )
        options = [f"-DSOURCES={sources}", f"-DCMAKE_PREFIX_PATH={self.prefix}"]
        run("-S", ROOT / "tests/released/programs", "-B", programs, "-G", "Ninja", *options, tool="cmake")
        run("--build", programs, "--parallel", 2, tool="cmake")

        game, old = self.tmp / "game", programs / "old-cli"
        run(game, tool=programs / "old-samples")
        self.assertEqual(files_under(game), files_under(OLD_SAMPLE))
        run(SAMPLE, "-o", self.out, tool=old)
        run(SAMPLE, "-o", self.tmp / "today")
        self.assertEqual(digests(self.out), digests(self.tmp / "today"))
        run("info", game, tool=old)
        run("verify", SAMPLE, "--manifest", self.out / "manifest.json", tool=old)
        run("view", game / "levels/levl2001.dat", "--size", "64x48", "-o", self.tmp / "view.png", tool=old)
        run("sky", game, "--size", "64x32", "-o", self.tmp / "sky.png", tool=old)
        run("pack", self.out, "--all", "--game", SAMPLE, "-o", self.tmp / "mod", tool=old)
        self.assertEqual((self.tmp / "mod/data/sky0-c.dat").read_bytes(), (SAMPLE / "data/sky0-c.dat").read_bytes())
        run(game / "levels/levl2001.dat", self.tmp / "land.png", tool=programs / "examples/land_texture")
        self.assertEqual([pixels(self.tmp / name).shape[:2] for name in ["land.png", "view.png"]], [(1024, 1024), (48, 64)])
