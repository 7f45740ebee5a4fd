"""macOS, Windows and a newer Python, each as far as a mock can stand in for it."""

import errno
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from support import INPUTS, ROOT, cell, command, make_chapter

import calclib
from calclib import fe
from calclib.fe import cache, solving
from calclib.report import pandoc
from calclib.site import fingerprints

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
PINS = [line for line in (ROOT / "requirements.txt").read_text().splitlines() if line[0].isalpha()]
posix_only = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")


@pytest.mark.parametrize("lines", [PROJECT["dependencies"], PINS], ids=["ranges", "pins"])
@pytest.mark.parametrize(
    ("system", "machine", "version", "has_wheel"),  # from the files of NGSolve 6.2.2608
    [
        ("linux", "x86_64", "3.11", True),
        ("win32", "AMD64", "3.14", True),
        ("darwin", "arm64", "3.13", True),
        ("darwin", "x86_64", "3.12", True),
        ("linux", "aarch64", "3.11", False),
        ("win32", "x86", "3.11", False),
        ("win32", "ARM64", "3.13", False),
        ("linux", "x86_64", "3.15", False),
        ("darwin", "arm64", "3.15", False),
    ],
)
def test_ngsolve_is_asked_for_where_it_has_a_wheel(lines, system, machine, version, has_wheel):
    computer = {"sys_platform": system, "platform_machine": machine, "python_version": version}
    wanted = [r for r in map(Requirement, lines) if not r.marker or r.marker.evaluate(computer)]
    solver = [r.name for r in wanted if r.name.startswith(("ngsolve", "netgen"))]
    assert solver == (["ngsolve"] if has_wheel else [])


def test_on_a_python_that_ngsolve_lacks_a_page_says_so_even_in_ci(monkeypatch):
    failed = subprocess.CompletedProcess([], 1, "", "No module named 'netgen'")
    monkeypatch.setattr(solving, "_try_import", lambda: failed)
    monkeypatch.setattr(sys, "version_info", (3, 15, 0))
    monkeypatch.setenv("CI", "true")
    with pytest.raises(fe.Unavailable, match=r"only up to Python 3\.14"):
        solving.ngsolve_version()


@pytest.mark.skipif(sys.platform != "linux", reason="the variable is that of Linux")
def test_solutions_are_kept_in_the_users_cache_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("CALCLIB_CACHE", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache.folder() == tmp_path / "calclib" / "fe"


@pytest.fixture
def apple_silicon(tmp_path, monkeypatch):
    """The packaged pandoc is for another processor. Returns how to install one beside it."""
    working = pandoc.program()
    packaged, installed = tmp_path / "pypandoc" / "files" / "pandoc", tmp_path / "bin" / "pandoc"

    def write(path, content):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        path.chmod(0o755)

    def install(version):
        script = f'[ "$1" = --version ] && echo pandoc {version} || exec "{working}" "$@"'
        write(installed, f"#!/bin/sh\n{script}\n".encode())

    write(packaged, bytes.fromhex("cffaedfe070000010300000002000000"))  # Mach-O for x86-64
    monkeypatch.setattr("pypandoc.__file__", str(tmp_path / "pypandoc" / "__init__.py"))
    monkeypatch.setenv("PATH", str(installed.parent))
    pandoc.program.cache_clear()
    yield install
    pandoc.program.cache_clear()


@posix_only
@pytest.mark.parametrize(("name", "start"), [("a.pdf", b"%PDF"), ("a.docx", b"PK")])
def test_an_installed_pandoc_stands_in(apple_silicon, tmp_path, capsys, name, start):
    apple_silicon("3.10.1")
    assert command(capsys, "report", make_chapter(tmp_path / "bar"), "-o", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@posix_only
@pytest.mark.parametrize("version", ["", "2.17", "3.1", "4.0"])
def test_without_a_fit_pandoc_the_cure_comes_first(apple_silicon, tmp_path, capsys, version):
    if version:
        apple_silicon(version)
    folder = make_chapter(tmp_path / "bar", cell("1 / 0", display=True))
    status, _, error = command(capsys, "report", folder, "-o", tmp_path / "a.pdf")
    assert (status, error.count("\n")) == (2, 1)
    assert "brew install pandoc" in error and "rosetta" in error and version in error


@pytest.mark.parametrize("code_page", ["cp1250", "cp1252", "ascii"])
def test_redirected_output_keeps_its_signs(tmp_path, code_page):
    step = cell('s.step("inertia", s.area**2, "I", "mm**4", "Průřez, σ")')
    run = [sys.executable, "-m", "calclib", "run", make_chapter(tmp_path, step)]
    options = {"env": os.environ | {"PYTHONIOENCODING": code_page}, "capture_output": True}
    assert "10 000 mm⁴  Průřez, σ" in subprocess.run(run, **options).stdout.decode("utf-8")
    refused = subprocess.run([*run, "--set", "area=-1 mm2"], **options)
    assert "-1 mm² is out of range" in refused.stderr.decode("utf-8")


def held(draft, path):
    raise PermissionError(errno.EACCES, "Access is denied", str(draft), None, str(path))


@pytest.mark.parametrize(
    ("words", "name"),
    [("report", "a.pdf"), ("report", "a.docx"), ("sweep --vary force=1kN:2kN:2", "a.csv")],
)
def test_a_file_that_is_open_elsewhere_is_named(tmp_path, capsys, monkeypatch, words, name):
    folder, path = make_chapter(tmp_path / "bar"), tmp_path / name
    path.write_text("signed")
    monkeypatch.setattr(Path, "replace", held)
    status, _, error = command(capsys, *words.split(), folder, "-o", path)
    assert status == 2 and f"calclib: {path}: the file is open in another program" in error
    assert path.read_text() == "signed" and set(tmp_path.iterdir()) == {folder, path}


def test_in_python_that_error_names_the_file_alone(tmp_path, monkeypatch):
    grid, path = calclib.sweep(make_chapter(tmp_path), force="1 kN:2 kN:2"), tmp_path / "a.csv"
    monkeypatch.setattr(Path, "replace", held)
    with pytest.raises(PermissionError) as caught:
        grid.save(path)
    assert str(caught.value).endswith(f"give another name: {str(path)!r}")


def test_a_folder_that_takes_no_file_is_told_by_the_users_name(tmp_path, capsys, monkeypatch):
    def refused(draft, data):
        raise PermissionError(errno.EACCES, "Access is denied", str(draft))

    monkeypatch.setattr(Path, "write_bytes", refused)
    _, _, error = command(capsys, "report", make_chapter(tmp_path), "-o", tmp_path / "a.docx")
    assert error.endswith(f"calclib: {tmp_path / 'a.docx'}: Access is denied\n")


def test_a_new_design_is_made_in_no_private_folder(tmp_path, capsys, monkeypatch):
    """Windows gives a folder made with mode 0o700 an owner-only ACL, which its files inherit."""
    modes, mkdir = [], os.mkdir

    def watched(path, mode=0o777):
        modes.append(mode)
        mkdir(path, mode)

    monkeypatch.setattr(os, "mkdir", watched)
    assert command(capsys, "new", "hook-block", tmp_path / "mine")[0] == 0
    assert set(modes) == {0o777} and list(tmp_path.iterdir()) == [tmp_path / "mine"]


@pytest.mark.parametrize("name", ["~$figures.xlsx", "~$2-notes.md", "Thumbs.db", "desktop.ini"])
def test_what_office_and_explorer_leave_is_no_part_of_a_chapter(tmp_path, capsys, name):
    clean = make_chapter(tmp_path / "clean")
    littered = shutil.copytree(clean, tmp_path / "littered")
    (littered / name).write_bytes(b"\x05Owner\xff\xfe")
    assert fingerprints.of_files(littered) == fingerprints.of_files(clean)
    assert list(calclib.load(littered).notebooks) == ["1-bar"]
    assert command(capsys, "new", littered, tmp_path / "mine")[0] == 0
    assert not (tmp_path / "mine" / name).exists()
    (littered / "figures.csv").write_text(INPUTS)
    assert fingerprints.of_files(littered) != fingerprints.of_files(clean)
