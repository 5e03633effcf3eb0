"""The installed package works from any prefix."""

import os
import subprocess

import pytest


def output(*command, **options):
    return subprocess.check_output(list(map(str, command)), text=True, **options)


@pytest.fixture(scope="module")
def prefix(unsanitized, build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    output("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def assert_lists_rotary_pumps(program, prefix, **options):
    library = prefix / "share/rdlstore/refdata/library.ttl"
    assert output(program, library, "Rotary pump", **options) == "1 Gear pump\n1 Screw pump\n"


def test_command_runs_on_its_own_library(prefix, tmp_path):
    rdl = prefix / "bin/rdl"
    assert str(prefix) in next(line for line in output("ldd", rdl).split("\n") if "librdl" in line)
    output(rdl, "load", prefix / "share/rdlstore/refdata/library.ttl", cwd=tmp_path)
    assert "TemporalBounding" in output(rdl, "supers", "dm:Beginning", cwd=tmp_path)


def test_example_builds_with_pkg_config(prefix, root, tmp_path):
    folder = next(prefix.rglob("rdl.pc")).parent
    env = os.environ | {"PKG_CONFIG_PATH": str(folder), "LD_LIBRARY_PATH": str(folder.parent)}
    flags = output("pkg-config", "--cflags", "--libs", "rdl", env=env).split()
    output("cc", root / "examples/subclasses.c", *flags, "-o", tmp_path / "example")
    assert_lists_rotary_pumps(tmp_path / "example", prefix, env=env)


def test_example_builds_with_cmake(prefix, root, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.20)
        project(example C)
        find_package(rdl REQUIRED)
        add_executable(example "{root}/examples/subclasses.c")
        target_link_libraries(example rdl::rdl)""")
    output("cmake", "-S", tmp_path, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    output("cmake", "--build", tmp_path)
    assert_lists_rotary_pumps(tmp_path / "example", prefix)


def test_library_exports_only_its_api(prefix):
    symbols = output("nm", "-Dj", "--defined-only", next(prefix.rglob("librdl.so"))).split()
    assert "rdl_load" in symbols and all(symbol.startswith("rdl_") for symbol in symbols)


def test_completion_offers_commands(prefix):
    script = (f"source '{prefix}/share/bash-completion/completions/rdl'; COMP_WORDS=(rdl sup);"
              "COMP_CWORD=1; $(complete -p rdl | grep -o '_rdl\\w*') rdl sup rdl; echo $COMPREPLY")
    assert output("bash", "-c", script) == "supers\n"


def test_debian_package(unsanitized, build, tmp_path):
    output("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    package = next(tmp_path.glob("rdlstore_*.deb"))
    listing = output("dpkg-deb", "--contents", package)
    for name in ("bin/rdl", "librdl.so.0", "rdl/rdl.h", "rdl.pc", "rdlConfig.cmake", "man1/rdl.1"):
        assert name in listing
    depends = output("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("liblmdb0", "libraptor2-0", "libmicrohttpd12"))
