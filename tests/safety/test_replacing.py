"""A store that is replaced while it is open, has two names, or is used by several users."""

import os
import shutil
import subprocess

import pytest
from hazards import EX, assert_holds, classes, put_record, read_only, running, stocked, writer
from server import serving

NEW, OTHER = classes("new", 7), classes("other", 5)
COUNT = "SELECT (COUNT(*) AS ?n) { ?s <http://www.w3.org/2000/01/rdf-schema#label> ?o }"
NOBODY = 65534
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="it takes root to be a second user")


def labels(server):
    reply = server.query(COUNT, "text/csv")
    assert reply.status == 200, reply.text
    return int(reply.text.split()[1])


def load(rdl, text, store="store.rdl", **options):
    rdl("load", "-", "-s", store, input=text.encode(), **options)


def delete_and_copy(source, target):
    target.unlink()
    shutil.copy(source, target)


REPLACEMENTS = {"mv": os.rename, "cp": shutil.copyfile, "rm and cp": delete_and_copy}


@pytest.mark.parametrize("loads", [1, 2, 3])
@pytest.mark.parametrize("first", ["command", "server"])
@pytest.mark.parametrize("how", REPLACEMENTS)
def test_served_store_is_replaced_by_a_backup(rdl, how, first, loads):
    load(rdl, NEW, "new.rdl")
    rdl("backup", "copy.rdl", "-s", "new.rdl")
    for number in range(loads):
        load(rdl, classes(f"old{number}x", 1))
    with serving(rdl) as server:
        assert labels(server) == loads
        REPLACEMENTS[how](rdl.folder / "copy.rdl", rdl.store)
        if first == "command":
            assert rdl.json("stats")["triples"] == 14
        assert labels(server) == 7
        load(rdl, OTHER)
        assert labels(server) == 12
    assert_holds(rdl, NEW + OTHER)


@pytest.mark.parametrize("lock_too", [False, True])
def test_served_store_is_deleted_and_loaded_again(rdl, lock_too):
    stocked(rdl, 3)
    with serving(rdl) as server:
        rdl.store.unlink()
        if lock_too:
            os.unlink(f"{rdl.store}-lock")
        assert labels(server) == 3
        load(rdl, NEW)
        assert labels(server) == 7
    assert_holds(rdl, NEW)


def test_server_follows_a_symbolic_link_to_a_store_of_another_release(rdl):
    load(rdl, OTHER, "a.rdl")
    load(rdl, NEW, "b.rdl")
    put_record(rdl.folder / "b.rdl", "meta", b"derivation", b"\1" * 8)
    rdl.store.symlink_to("a.rdl")
    with serving(rdl) as server:
        assert labels(server) == 5
        rdl.store.unlink()
        rdl.store.symlink_to("b.rdl")
        assert labels(server) == 7


def replace_during_a_write(rdl, how):
    load(rdl, NEW, "new.rdl")
    rdl("backup", "copy.rdl", "-s", "new.rdl")
    stocked(rdl, 3)
    with writer(rdl, rdl.write("other.nt", OTHER)) as write:
        REPLACEMENTS[how](rdl.folder / "copy.rdl", rdl.store)
        write.feed.close()
        status, message = write.wait(), write.stderr.read().decode()
    assert status == 2, message
    assert_holds(rdl, NEW)
    return message


@pytest.mark.parametrize("how", ["mv", "rm and cp"])
def test_write_to_a_store_that_is_replaced_meanwhile_fails(rdl, how):
    assert "replaced" in replace_during_a_write(rdl, how)


def test_write_to_a_store_that_is_overwritten_meanwhile_fails(rdl, unsanitized):
    """It may read a page of the other file and fault, which the command's own handler reports."""
    replace_during_a_write(rdl, "cp")


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_loads_through_two_names_are_all_kept(rdl, link):
    held = stocked(rdl, 3)
    link(rdl.store, rdl.folder / "link.rdl")
    with serving(rdl) as server:
        for number, name in enumerate(["link", "store", "link", "link", "store"]):
            held += classes(f"more{number}x", 1)
            load(rdl, classes(f"more{number}x", 1), f"{name}.rdl")
        assert labels(server) == 8
    assert_holds(rdl, held)


def test_load_through_a_bind_mount_is_kept(rdl):
    before = stocked(rdl, 3)
    mounted = ["unshare", "-rm", "sh", "-c", 'mount --bind store.rdl bound.rdl && exec "$@"', "sh"]
    rdl.write("bound.rdl", "")
    if subprocess.run([*mounted, "true"], cwd=rdl.folder, capture_output=True).returncode:
        pytest.skip("mounting is not allowed")
    with serving(rdl) as server:
        subprocess.run([*mounted, *rdl.command("load", "-", "-s", "bound.rdl")], cwd=rdl.folder,
                       input=NEW.encode(), check=True)
        load(rdl, OTHER)
        assert labels(server) == 15
    assert_holds(rdl, before + NEW + OTHER)


def test_writer_waits_for_a_reader_of_another_name(rdl):
    before = stocked(rdl)
    os.link(rdl.store, rdl.folder / "link.rdl")
    with running(rdl, "export", "--to", "ntriples", "-s", "link.rdl") as export:
        assert export.stdout.peek(1)
        with running(rdl, "load", "--replace", rdl.write("new.nt", NEW)) as write:
            assert b"waiting for a reader" in write.stderr.readline()
            assert sorted(export.stdout.read().decode().splitlines()) == sorted(before.splitlines())
            assert write.wait() == 0
    assert_holds(rdl, NEW)


@needs_root
def test_reader_leaves_no_lock_file_in_the_owners_way(rdl):
    stocked(rdl, 3)
    with read_only(rdl, 0o1777) as user:
        rdl("stats", **user)
        assert not list(rdl.folder.glob("*-lock"))


@needs_root
def test_lock_file_gets_the_owner_and_mode_of_the_store(rdl):
    stocked(rdl, 3)
    with read_only(rdl, 0o1777) as owner:
        os.chown(rdl.store, NOBODY, NOBODY)
        rdl.store.chmod(0o660)
        rdl("stats", umask=0o077)
        lock = os.stat(f"{rdl.store}-lock")
        assert (lock.st_uid, lock.st_gid, lock.st_mode & 0o777) == (NOBODY, NOBODY, 0o660)
        load(rdl, NEW, **owner)


@needs_root
def test_owner_replaces_a_lock_file_that_is_out_of_reach(rdl):
    before = stocked(rdl, 3)
    with read_only(rdl, 0o777) as owner:
        os.chown(rdl.store, NOBODY, NOBODY)
        rdl.store.chmod(0o644)
        rdl.write("store.rdl-lock", "").chmod(0o600)
        load(rdl, NEW, **owner)
        assert_holds(rdl, before + NEW)


@needs_root
def test_reader_without_the_lock_file_does_not_wait_and_keeps_its_snapshot(rdl):
    before = stocked(rdl)
    with read_only(rdl) as user:
        with writer(rdl, "--replace", rdl.write("new.nt", NEW)) as first:
            assert rdl("subs", EX + "old0", "--count", **user) == "1500\n"
            export = rdl.start("export", "--to", "ntriples", **user)
            assert export.stdout.peek(1)
            first.feed.close()
            assert first.wait() == 0
        with export, running(rdl, "load", rdl.write("other.nt", OTHER)) as second:
            assert b"waiting for a reader" in second.stderr.readline()
            assert sorted(export.stdout.read().decode().splitlines()) == sorted(before.splitlines())
            assert second.wait() == 0
        assert_holds(rdl, NEW + OTHER)
