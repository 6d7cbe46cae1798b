#!/usr/bin/env python3
"""Builds an archive of statically linked commands with their man pages, completions, schemas and
licences. Its content is also left in the folder natt/ beside it, where the Containerfile looks.
"""

import argparse
import platform
import shutil
import sys
import tarfile
from pathlib import Path

import commands
import licences


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profile", default="release", help="Cargo's profile (default: release)")
    parser.add_argument("--out", type=Path, default=commands.ROOT / "dist", help="default: dist")
    arguments = parser.parse_args()
    if not commands.can_link_statically():
        sys.exit(
            "error: static linking needs Linux with libc.a "
            "(Debian: libc6-dev; Fedora: glibc-static)"
        )
    tree = arguments.out.resolve() / "natt"
    lay_out(tree, arguments.profile)
    print(pack(tree))


def lay_out(tree: Path, profile: str) -> None:
    if tree.exists():
        if not {entry.name for entry in tree.iterdir()} <= {"bin", "share"}:
            sys.exit(f"error: {tree} is in the way, and is not from an earlier build")
        shutil.rmtree(tree)
    commands.install(tree / "bin", tree, profile, static=True)
    if missing := licences.install(tree, ["natt"]):
        sys.exit(f"error: this system has no text of the licence of {', '.join(missing)}")
    manual = tree / "share/doc/natt"
    shutil.copy(commands.ROOT / "README.md", manual)
    shutil.copytree(commands.ROOT / "docs", manual / "docs")
    (manual / "examples").mkdir()
    shutil.copy(commands.ROOT / "examples/ackermann.trs", manual / "examples")
    # Any user must be able to run it, whatever the builder's umask.
    for path in [tree, *tree.rglob("*")]:
        path.chmod(0o755 if path.is_dir() or path.parent == tree / "bin" else 0o644)


def pack(tree: Path) -> Path:
    version = commands.output(tree / "bin/natt", "--version").split()[-1]
    name = f"natt-{version}-{platform.machine()}-linux"
    path = tree.with_name(f"{name}.tar.gz")
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(tree, name, filter=without_owner)
    return path


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = "root"
    return entry


if __name__ == "__main__":
    main()
