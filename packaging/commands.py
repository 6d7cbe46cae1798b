"""Builds the two commands, and lays them out with their files as under /usr/local."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# What each command takes to print its man page, and its completions for a shell.
COMMANDS = {"natt": ("--man", "--completions"), "natt-certify": ("man", "completions")}

COMPLETIONS = {
    "bash": "share/bash-completion/completions/{}",
    "fish": "share/fish/vendor_completions.d/{}.fish",
    "zsh": "share/zsh/site-functions/_{}",
}


def output(*command: str | Path) -> str:
    """What a command prints when it is run in the checkout. Its complaints go to the user."""
    try:
        run = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8")
    except FileNotFoundError:
        sys.exit(f"error: `{command[0]}` is not on PATH; building natt needs Rust and C")
    if run.returncode != 0:
        sys.exit(f"error: `{' '.join(map(str, command))}` failed with status {run.returncode}")
    return run.stdout


def can_link_statically() -> bool:
    """Whether the C library is installed as an archive."""
    compiler = os.environ.get("CC", "cc").split()
    # A compiler that does not find a library prints its bare name.
    return (
        sys.platform == "linux"
        and Path(output(*compiler, "-print-file-name=libc.a").strip()).is_absolute()
    )


def build(name: str, profile: str, *, static: bool) -> Path:
    """The executable of one command."""
    # Unlike RUSTFLAGS, these reach only the last step, so all else is shared with `cargo build`.
    flags = ["-Cstrip=symbols"]
    if static:
        flags += ["-Ctarget-feature=+crt-static", "-Crelocation-model=static"]
    cargo = ["cargo", "rustc", "--locked", "--profile", profile, "--bin", name]
    lines = output(*cargo, "--message-format=json-render-diagnostics", "--", *flags).splitlines()
    executables = (json.loads(line).get("executable") for line in lines)
    return Path(next(filter(None, executables)))


def install(binaries: Path, prefix: Path, profile: str, *, static: bool) -> None:
    """Puts the commands into `binaries`, and their other files below `prefix`."""
    binaries.mkdir(parents=True)
    for name, (man, completions) in COMMANDS.items():
        command = binaries / name
        shutil.copy(build(name, profile, static=static), command)
        write(prefix / f"share/man/man1/{name}.1", output(command, man))
        for shell, place in COMPLETIONS.items():
            write(prefix / place.format(name), output(command, completions, shell))
    shutil.copytree(ROOT / "schema", prefix / "share/natt/schema")


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
