"""bundle.py BUILD LICENCES OUT: makes the one file of the page from Emscripten's output in BUILD and web/page/."""

import base64
import gzip
import hashlib
import html
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "web/page"
NODE = ROOT / "build/node"


def compiled(entry: str) -> str:
    command = [
        NODE / "esbuild/node_modules/.bin/esbuild",
        PAGE / entry,
        "--bundle",
        "--minify",
        "--target=es2022",
        "--tsconfig-raw={}",
        "--log-level=warning",
    ]
    return subprocess.check_output(
        [str(word) for word in command], encoding="utf-8", env=os.environ | {"NODE_PATH": str(NODE / "three/node_modules")}
    )


def packed(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, mtime=0)).decode()


def main(build: Path, licences: Path, out: Path) -> None:
    script = compiled("main.ts")
    texts = (f"==== {path.stem} ====\n{path.read_text('utf-8', 'replace')}" for path in sorted(licences.iterdir()))
    parts = {
        "script": script,
        "digest": f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'",
        "style": "".join(
            path.read_text("utf-8") for path in (ROOT / "exporters/pipeline/gallery/look.css", PAGE / "style.css")
        ),
        "worker": packed((build / "popt-web.js").read_bytes() + b";" + compiled("worker.ts").encode()),
        "wasm": packed((build / "popt-web.wasm").read_bytes()),
        "licences": html.escape("\n".join(texts)),
    }
    template = (PAGE / "index.html").read_text("utf-8")
    out.write_text(re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], template), "utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
