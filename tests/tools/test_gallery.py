import json
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

from support import ROOT, Case, node, patch, run

NAME = '<img src=x onerror=throw"">../&'


class Gallery(Case):
    def test_in_chromium(self):
        game = self.game()
        patch(game / "levels/levl2001.hdr", 56, NAME.encode() + b"\0")
        shutil.copy(game / "levels/levl2002.dat", game / "levels/it's #1 (ü).dat")
        run(game, "-o", self.out)
        seen = json.loads(
            node("playwright-core", ROOT / "tests/tools/gallery.js", shutil.which("chromium"), self.out / "index.html")
        )
        self.assertEqual(seen["errors"], [])
        self.assertLessEqual({"Levels", "Themes", "Models", "Sprites", "Animations", "Sounds"}, set(seen["sections"]))
        self.assertIn(f"levl2001: {NAME}", seen["titles"])
        for url in map(urlparse, seen["links"] + seen["requests"]):
            if url.scheme != "data":
                self.assertTrue(
                    url.scheme == "file"
                    and self.out in Path(unquote(url.path)).parents
                    and Path(unquote(url.path)).is_file(),
                    url,
                )
        self.assertTrue(0 < min(seen["widths"]) and max(seen["widths"]) <= 320)
        self.assertEqual((seen["found"], seen["dragged"], seen["closed"]), (["bank2/110-hut-small-red-a"], 150, True))
