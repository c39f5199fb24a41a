"""The other files of dist/."""
import hashlib
import os
import shutil

from support import ROOT, SAMPLE, Case, copy_game, digests, files_under, run

DIST = ROOT / "dist"


class Downloads(Case):
    def expected(self):
        run(SAMPLE, "-o", self.out, tool=SAMPLE.parent / "popt-extract")
        return digests(self.out)

    def test_the_checksums_cover_every_file(self):
        listed = dict(reversed(line.split()) for line in (DIST / "SHA256SUMS").read_text().splitlines())
        self.assertEqual(
            listed,
            {name: hashlib.sha256((DIST / name).read_bytes()).hexdigest() for name in files_under(DIST) - {"SHA256SUMS"}},
        )

    def test_the_tarball_runs_in_an_empty_root(self):
        root = self.tmp / "root"
        root.mkdir()
        run("-xf", next(DIST.glob("*-linux-x64.tar.gz")), "-C", root, "--strip-components=1", tool="tar")
        self.assertLessEqual(
            {"README.md", "docs/commands.md", "licences/onetbb.txt", "licences/libc6.txt"}, files_under(root)
        )
        copy_game(SAMPLE, root / "game")
        enter = [
            *([] if os.geteuid() == 0 else ["unshare", "--map-root-user"]),
            shutil.which("chroot", path="/usr/sbin:/usr/bin"),
            root,
        ]
        run(*enter[1:], "/popt-extract", "game", "-o", "out", tool=enter[0])
        self.assertEqual(digests(root / "out"), self.expected())
        for extension in ["exr", "hdr", "jpg", "gif"]:
            run(
                *enter[1:],
                "/popt-extract",
                "sky",
                "--model",
                "gradient",
                "--size",
                "8x4",
                "-o",
                f"sky.{extension}",
                tool=enter[0],
            )

    def test_the_deb_runs_outside_the_checkout(self):
        run("--extract", next(DIST.glob("popt-extract_*_amd64.deb")), self.tmp / "root", tool="dpkg-deb")
        run(self.game().name, tool=self.tmp / "root/usr/bin/popt-extract", cwd=self.tmp)
        self.assertEqual(digests(self.tmp / "extracted"), self.expected())
