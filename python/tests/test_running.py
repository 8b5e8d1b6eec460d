"""The package beside other things in a process: threads, signals, forks and optional packages."""

import os
import signal
import subprocess
import sys
import threading

import pytest

import fabox

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs named pipes, signals and fork")


def python(script):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=True
    ).stdout


def test_other_threads_run_during_a_call():
    # The call can end only if the other thread gets to feed the pipe.
    script = """
import fabox, os, pathlib, threading
os.mkfifo("pipe")
threading.Thread(target=pathlib.Path("pipe").write_text, args=["source,target,degree\\na,b,1\\n"]).start()
print(fabox.query("pipe", "edge some 1"))"""
    assert python(script) == "{'a': 1.0}\n"


def test_ctrl_c_stops_the_work_and_not_only_the_wait():
    os.mkfifo("pipe")
    written = []

    def feed():
        try:
            with open("pipe", "wb", buffering=0) as pipe:
                os.kill(os.getpid(), signal.SIGINT)
                while len(written) < 100_000:
                    written.append(pipe.write(b"a,b,1\n"))
                    threading.Event().wait(0.001)
        except BrokenPipeError:
            written.append("closed")

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    feeder = threading.Thread(target=feed)
    try:
        feeder.start()
        with pytest.raises(KeyboardInterrupt):
            fabox.minimize("pipe")
    finally:
        feeder.join()
        signal.signal(signal.SIGINT, before)
    assert written[-1] == "closed"


def test_a_forked_child_can_minimize():
    script = """
import fabox, multiprocessing
def size(path): return fabox.minimize(path).report.after.individuals
size("ontologies/community.owx")
with multiprocessing.get_context("fork").Pool(1) as pool: print(pool.map(size, ["ontologies/community.owx"]))"""
    assert python(script) == "[5]\n"


def test_files_need_no_other_package():
    script = """
import sys
sys.modules.update(dict.fromkeys(["networkx", "rdflib", "pandas", "numpy", "typing_extensions", "fuzzy_dl_owl2"]))
import fabox
fabox.minimize("ontologies/community.owx").save("small.ttl")
try: fabox.reason("small.ttl", "Expert")
except ImportError as error: print(error)"""
    assert "pip install 'fabox[fuzzydl]'" in python(script)
