"""The wheel, the static archive and the file tree of the competition's image."""

import importlib.metadata
import json
import os
import shutil
import sys
import tarfile

import pytest

import natt
from support import COMMANDS, PLUS, ROOT, ceta, run

NOBODY = 65534

# For each category a problem in ARI, whose answer CPF can express.
SIGNATURE = "(fun f 1) (fun a 0) (fun b 0)"
STRINGS = "(format TRS) (fun a 1) (fun b 1) (rule (a (b x)) (b (a x)))"
CONDITIONAL = f"(format CTRS oriented) {SIGNATURE} (rule (f x) b (= x a))"
CATEGORIES = {
    "TRS_Standard": (f"(format TRS) {SIGNATURE} (rule (f a) (f a)) (rule a b)", "NO"),
    "TRS_Innermost": (f"(format TRS) {SIGNATURE} (rule (f a) (f a)) (rule a b)", "YES"),
    "TRS_Outermost": (f"(format TRS) {SIGNATURE} (rule a (f a))", "NO"),
    "TRS_Relative": (f"(format TRS) {SIGNATURE} (rule (f x) x) (rule a a :cost 0)", "YES"),
    "SRS_Standard": (STRINGS, "YES"),
    "SRS_Relative": (f"{STRINGS} (rule (b (a x)) (a (b x)) :cost 0)", "NO"),
    "TRS_Equational": ("(format ETRS) (fun p 2 :theory AC) (rule (p x x) x)", "YES"),
    "TRS_Contextsensitive": (
        "(format CSTRS) (fun f 1 :replacement-map (1)) (fun a 0) (rule a (f a))",
        "NO",
    ),
    "TRS_Conditional_Operational_Termination": (CONDITIONAL, "YES"),
    "TRS_Conditional_Termination": (CONDITIONAL, "YES"),
}

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="chroot needs root")


def test_the_wheel_is_abi3_and_manylinux():
    assert "\nTag: cp310-abi3-manylinux_" in importlib.metadata.distribution("natt").read_text(
        "WHEEL"
    )


def test_the_wheel_has_types_manuals_and_licences():
    names = {path.name for path in importlib.metadata.files("natt")}
    assert {"py.typed", "_native.pyi", "natt.1", "natt-certify.1", "crates.txt"} <= names


@pytest.mark.parametrize("name", ["natt", "natt-certify"])
def test_a_command_is_native_and_of_the_same_version(name):
    assert (COMMANDS / name).read_bytes().startswith(b"\x7fELF")
    assert run(COMMANDS / name, "--version", env={}) == f"{name} {natt.__version__}\n"


def test_cargo_install_finds_one_package_and_needs_no_python():
    """`cargo install --git` refuses to choose between packages with binaries."""
    workspace = json.loads(run("cargo", "metadata", "--no-deps", "--format-version=1", cwd=ROOT))
    with_binaries = [
        package["name"]
        for package in workspace["packages"]
        if any("bin" in target["kind"] for target in package["targets"])
    ]
    assert with_binaries == ["natt"]
    assert "pyo3" not in run("cargo", "tree", "--locked", "--all-features", cwd=ROOT)


def test_a_client_can_leave_out_the_commands_and_the_allocator():
    def crates(*features):
        tree = run("cargo", "tree", "--locked", "-enormal", "--prefix=none", *features, cwd=ROOT)
        return {line.split()[0] for line in tree.splitlines()}

    optional = {"clap", "csv", "indicatif", "signal-hook", "mimalloc", "libmimalloc-sys"}
    assert crates() - crates("--no-default-features") >= optional


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder with the archive and its tree in dist/."""
    folder = tmp_path_factory.mktemp("context")
    script = ROOT / "packaging/archive.py"
    run(sys.executable, script, "--profile=dev", "--out=dist", cwd=folder, umask=0o077)
    return folder


def test_the_archive_is_whole(built):
    [path] = built.glob("dist/*.tar.gz")
    with tarfile.open(path) as archive:
        files = {entry.name.partition("/")[2]: entry for entry in archive}
        crates = archive.extractfile(files["share/doc/natt/licences/crates.txt"]).read().decode()
    assert files.keys() >= {
        "bin/natt",
        "bin/natt-certify",
        "share/man/man1/natt.1",
        "share/man/man1/natt-certify.1",
        "share/bash-completion/completions/natt",
        "share/zsh/site-functions/_natt-certify",
        "share/natt/schema/cpf2.xsd",
        "share/natt/schema/cpf3.xsd",
        "share/doc/natt/licences/LICENSE-MIT",
        "share/doc/natt/licences/glibc",
    }
    assert all(part in crates for part in ("Daan Leijen", "clap v"))
    assert "pyo3" not in crates


def confined(root, *command):
    """Runs a command as nobody, with no environment, in a root where nobody can write."""
    root.chmod(0o755)
    return run(shutil.which("chroot"), f"--userspec={NOBODY}:{NOBODY}", root, *command, env={})


@needs_root
def test_the_archive_runs_in_an_empty_root(built, tmp_path):
    [path] = built.glob("dist/*.tar.gz")
    run("tar", "-xf", path, "--strip-components=1", cwd=tmp_path)
    (tmp_path / "plus.trs").write_text(PLUS)
    assert confined(tmp_path, "/bin/natt-certify", "--version").startswith("natt-certify")
    assert confined(tmp_path, "/bin/natt", "/plus.trs").startswith("YES\n")
    program, version = ceta()
    printed = confined(tmp_path, "/bin/natt", "/plus.trs", "--cert", f"--cpf-version={version}")
    (tmp_path / "proof.xml").write_text(printed.removeprefix("YES\n"))
    assert run(program, tmp_path / "proof.xml").startswith("CERTIFIED")


@pytest.fixture(scope="module")
def image(built, tmp_path_factory):
    """The files that the Containerfile copies."""
    root = tmp_path_factory.mktemp("image")
    for line in (ROOT / "Containerfile").read_text().splitlines():
        if line.startswith("COPY "):
            _, source, destination = line.split()
            (root / destination[1:]).parent.mkdir(parents=True, exist_ok=True)
            run("cp", "-a", built / source, root / destination[1:])
    return root


@needs_root
@pytest.mark.parametrize("category", CATEGORIES)
def test_the_entry_answers_in_each_category(image, category):
    text, answer = CATEGORIES[category]
    (image / "problem.ari").write_text(text)
    call = ["/usr/local/bin/solver", "--timeout=300", f"--category={category}", "/problem.ari"]
    assert confined(image, *call).startswith(f"{answer}\n")
    first, _, certificate = confined(image, *call, "--cert").partition("\n")
    assert first == answer
    run("xmllint", "--noout", "--schema", ROOT / "schema/cpf3.xsd", "-", input=certificate)
