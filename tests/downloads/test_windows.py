"""What is particular to the Windows program, under Wine. scripts/test-downloads.sh runs cli/ on it too."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from support import SAMPLE, TOOL, Case, command_line, copy_game, digests, files_under, load, run, zip_folder

DRIVE_C = Path(os.environ["WINEPREFIX"]) / "drive_c"


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def shell(line, folder):
    """A line as it is typed into cmd.exe, with no quoting added."""
    (folder / "line.bat").write_text("@" + line.replace("TOOL", f'"{windows_path(TOOL)}"') + "\r\n")
    return subprocess.run(command_line("cmd.exe", "/c", "line.bat"), cwd=folder, capture_output=True, text=True)


class Windows(Case):
    def test_any_unicode_and_backslashes(self):
        game, out = self.game("Мод 日本 🌋"), self.tmp / "größe ✓"
        shutil.copy(game / "levels/levl2002.dat", game / "levels/остров.dat")
        result = run(windows_path(game), "-o", windows_path(out), "--only", "levels\\остров\\height.png")
        self.assertEqual(list(digests(out)), ["levels/остров/height.png"])
        self.assertIn("größe ✓", result.stdout)
        run("view", self.game("loose") / "levels/levl2002.dat", "-o", out / "ü.png", env={"POPT_GAME": windows_path(game)})

    def test_a_path_that_ends_in_a_backslash_and_a_quote(self):
        self.game("My Game")
        result = shell('TOOL "My Game\\" -o "out put\\" --only scripts', self.tmp)
        self.assertIn("scripts/cpscr001.scr", digests(self.tmp / "out put"), result.stderr)

    def test_long_paths(self):
        deep = self.tmp.joinpath(*["a folder with a rather long name"] * 12)
        game = copy_game(SAMPLE, deep / "game")
        run(game, "-o", deep / "out", "--only", "scripts")
        (deep / "out/scripts/cpscr001.scr").write_text("{ }")
        run("pack", deep / "out", "--game", game, "-o", deep / "mod")
        self.assertEqual(files_under(deep / "mod"), {"levels/cpscr001.dat"})

    def test_names_that_windows_reserves(self):
        level = (SAMPLE / "levels/levl2002.dat").read_bytes()
        (self.tmp / "empty").mkdir()
        archive = zip_folder(
            self.tmp / "empty", self.tmp / "mod.zip", more={"aux.dat": level, "com1.dat": level, "end .dat": level}
        )
        run(archive, "-o", self.out, "--only", "levels/*/height.png")
        self.assertEqual(set(digests(self.out)), {f"levels/{name}_/height.png" for name in ["aux", "com1", "end "]})
        self.assertIn("not a regular file", run("verify", SAMPLE, "--only", "scripts", "--junit", "NUL", code=2).stderr)

    def test_an_output_that_another_program_has_open(self):
        # The shell holds the file that it redirects to.
        result = shell("TOOL sky --model gradient --size 8x4 -o held.png >held.png", self.tmp)
        self.assertIn("held.png: cannot be written: another program has it open", result.stderr)
        self.assertEqual(files_under(self.tmp), {"line.bat", "held.png"})

    def test_an_installed_game_is_found_for_a_mod_alone(self):
        mod = zip_folder(SAMPLE / "levels", self.tmp / "mod.zip")
        steam = DRIVE_C / "Program Files (x86)/Steam/steamapps"
        steam.mkdir(parents=True, exist_ok=True)
        library = windows_path(self.tmp / "Library").replace("\\", "\\\\")
        (steam / "libraryfolders.vdf").write_text(
            f'"libraryfolders"\n{{\n\t"1"\n\t{{\n\t\t"path"\t\t"{library}"\n\t}}\n}}\n'
        )
        for place in [DRIVE_C / "GOG Games/Populous 3", self.tmp / "Library/steamapps/common/Populous The Beginning"]:
            self.addCleanup(shutil.rmtree, copy_game(SAMPLE, place), ignore_errors=True)
            self.assertRegex(
                run(mod, "--beside", "--only", "levels/*/minimap.png").stderr, f"Using the game in .*{place.name};"
            )
            self.assertEqual(run(SAMPLE, "-o", self.out, "--only", "scripts").stderr, "")
            shutil.rmtree(place)

    def test_it_has_an_icon_and_a_version_and_needs_only_windows(self):
        program, version = TOOL.read_bytes(), run("--version").stdout.split()[1]
        self.assertIn(f"ProductVersion\0{version}".encode("utf-16le"), program)
        self.assertIn((Path(__file__).parents[2] / "packaging/icon.ico").read_bytes()[-1000:], program)
        libraries = re.findall(r"DLL Name: (\S+)", run("-p", TOOL, tool="x86_64-w64-mingw32-objdump").stdout)
        self.assertLessEqual(
            {name.lower() for name in libraries},
            {f"{name}.dll" for name in ["advapi32", "kernel32", "msvcrt", "shell32", "user32"]},
        )

    def test_every_digest_is_that_of_linux(self):
        for game in [SAMPLE, *([Path(os.environ["POPT_CORPUS"]) / "winter"] if os.environ.get("POPT_CORPUS") else [])]:
            run("verify", game, "--write-manifest", self.tmp / "linux.json", tool=SAMPLE.parent / "popt-extract")
            run(game, "-o", self.tmp / game.name)
            self.assertEqual(
                digests(self.tmp / game.name),
                {entry["path"]: entry["digest"] for entry in load(self.tmp / "linux.json")["outputs"]},
            )
