#!/usr/bin/env python3
"""Fails if two folders include each other, at any depth or by way of others, or if an include goes against the flow."""
import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath

# A folder may include only those before it.
ORDERS = [
    ["formats", "lib", "exporters", "cli", "web"],
    ["lib/support", "lib/terrain", "lib/game", "lib/scene", "lib/sky", "lib/render"],
    ["exporters/files", "exporters/assets", "exporters/pipeline", "exporters/api"],
]
# The second may not be included from the first, though the flow would allow it.
FORBIDDEN = [
    (r"exporters/pipeline/.*", r"exporters/assets/(?!common/|kinds\.hpp).*", "the pipeline names no kind"),
    (r"exporters/files/.*", r"lib/(scene|terrain|sky)/.*", "open formats know nothing of the game"),
]


def parting(source: str, header: str) -> tuple[str, str]:
    """The two folders side by side in which the paths part. A folder's own files count as one more subfolder."""
    first, second = ([*PurePosixPath(path).parent.parts, "."] for path in (source, header))
    depth = next((i for i, (a, b) in enumerate(zip(first, second)) if a != b), len(first) - 1)
    return "/".join(first[: depth + 1]), "/".join(second[: depth + 1])


def faults(root: Path) -> list[str]:
    found: list[str] = []
    edges: dict[str, dict[str, str]] = {}
    for path in sorted(path for layer in ORDERS[0] for path in (root / layer).rglob("*.[ch]pp")):
        source = path.relative_to(root).as_posix()
        for header in re.findall(r'^\s*#\s*include\s*"([^"]+)"', path.read_text(encoding="utf-8"), re.MULTILINE):
            line = f"{source} includes {header}"
            user, used = parting(source, header)
            if ".." in header or not (root / header).is_file():
                found.append(f"{line}, which is not a path from the root of the source tree")
            elif user != used:
                edges.setdefault(user, {}).setdefault(used, line)
            if any(user in order and used in order[order.index(user) + 1 :] for order in ORDERS):
                found.append(f"{line}, but {used} comes after {user}")
            found += [f"{line}, but {why}" for a, b, why in FORBIDDEN if re.fullmatch(a, source) and re.fullmatch(b, header)]
    try:
        TopologicalSorter(edges).prepare()
    except CycleError as error:
        ring = error.args[1]
        found.append("folders include each other: " + "; ".join(edges[b][a] for a, b in zip(ring, ring[1:])))
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1] if len(sys.argv) > 1 else "."))) or 0)
