"""Collects the licences of natt and of all that is linked into it."""

import json
import platform
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from commands import ROOT, output, write

LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)

# Where Debian, Fedora and their relatives keep these texts, below /usr/share.
SYSTEM_LIBRARIES = {
    "glibc": ["doc/libc6/copyright", "common-licenses/LGPL-2.1", "licenses/glibc/*"],
    "gcc-runtime": ["doc/libgcc-s1/copyright", "common-licenses/GPL-3", "licenses/libgcc/*"],
}

NOTICE = """\
natt is under LICENSE-MIT or LICENSE-APACHE, at your option. It is linked with:

crates.txt    Rust crates, which include mimalloc
rust/         Rust's standard library
gcc-runtime/  libgcc: GPL 3 with the GCC Runtime Library Exception
glibc/        the GNU C Library: LGPL 2.1 or later

The source of the last two is that of the system packages with which this was built ({libc}).
To link with another version of them, build natt from its source with packaging/archive.py.
"""


def install(prefix: Path, packages: Iterable[str]) -> list[str]:
    """Writes the licences for these Cargo packages, and names the parts that have no text here."""
    folder = prefix / "share/doc/natt/licences"
    crates, missing = of_crates(packages)
    write(folder / "crates.txt", crates)
    write(folder / "README", NOTICE.format(libc=" ".join(platform.libc_ver())))
    for own in ROOT.glob("LICENSE-*"):
        shutil.copy(own, folder)

    sysroot = Path(output("rustc", "--print", "sysroot").strip())
    texts = {"rust": list(sysroot.glob("share/doc/rust*/COPYRIGHT-library.html"))}
    for part, patterns in SYSTEM_LIBRARIES.items():
        texts[part] = [path for pattern in patterns for path in Path("/usr/share").glob(pattern)]
    for part, paths in texts.items():
        (folder / part).mkdir()
        for path in paths:
            shutil.copy(path, folder / part)
    return missing + [part for part, paths in texts.items() if not paths]


def of_crates(packages: Iterable[str]) -> tuple[str, list[str]]:
    """Each text once, under the crates that have it; and the crates that have none."""
    selection = [f"--package={package}" for package in packages]
    tree = output(
        "cargo", "tree", "--locked", "-enormal,no-proc-macro", "--prefix=none", *selection
    )
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    host = output("rustc", "--print", "host-tuple").strip()
    metadata = output(
        "cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", host
    )

    holders: dict[str, list[str]] = {}
    missing = []
    for crate in json.loads(metadata)["packages"]:
        name = f"{crate['name']} v{crate['version']}"
        if name not in linked or crate["source"] is None:
            continue
        folder = Path(crate["manifest_path"]).parent
        files = sorted(path for path in folder.rglob("*") if is_licence(path))
        for path in files:
            text = path.read_text(encoding="utf-8", errors="replace").strip()
            holder = f"{name} ({crate['license']}): {path.relative_to(folder)}"
            holders.setdefault(text, []).append(holder)
        if not files:
            missing.append(name)
    rule = "=" * 79
    sections = ("\n".join([rule, *names, rule, text, ""]) for text, names in holders.items())
    return "\n".join(sections), missing


def is_licence(path: Path) -> bool:
    return bool(LICENCE_FILE.match(path.name)) and path.suffix != ".rs" and path.is_file()
