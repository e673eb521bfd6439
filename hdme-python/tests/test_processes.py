"""Threads, signals and forks. A job that is meant to be stopped would otherwise run for many minutes."""

import multiprocessing
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import hdme

LONG_JOB = "hdme.siegel([3**70, 5**50, 7**40], 13, prime=2**127 - 1, max_memory='1T', progress=progress)"


def long_job(progress):
    return eval(LONG_JOB)


def short_job(level):
    return hdme.siegel([3, 5, 7], level, prime=1009, threads=2)


def test_ctrl_c_stops_the_work_and_leaves_the_package_usable(script):
    program = f"""
import os, signal, threading, hdme
started = threading.Event()
progress = lambda *_: started.set()
threading.Thread(target=lambda: (started.wait(), os.kill(os.getpid(), signal.SIGINT))).start()
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    {LONG_JOB}
except KeyboardInterrupt:
    print("stopped", hdme.elliptic(0, 2)[0][2])
"""
    assert script(program) == "stopped -162000"


def test_progress_comes_on_the_calling_thread_and_its_exception_is_raised():
    calls = []

    def progress(stage, done, total):
        calls.append((threading.current_thread(), type(stage), type(done), type(total)))
        if len(calls) == 3:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        long_job(progress)
    assert calls == [(threading.current_thread(), str, int, int)] * 3


def test_other_threads_compute_meanwhile():
    started, finished = threading.Event(), threading.Event()

    def progress(*_):
        started.set()
        return not finished.is_set()

    with ThreadPoolExecutor() as executor:
        running = executor.submit(long_job, progress)
        started.wait()
        results = list(executor.map(short_job, [2, 3, 2, 3]))
        finished.set()
        assert isinstance(running.exception(), hdme.CancelledError)
    assert results == [short_job(2), short_job(3)] * 2


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_children_compute_after_the_parent_has(method):
    expected = [short_job(2), short_job(3)]
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(short_job, [2, 3]).get(timeout=120) == expected
        with pytest.raises(hdme.InputError, match="not a prime") as raised:
            pool.apply(short_job, [4])
    assert raised.value.cause == "LevelNotPrime"


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="the threads are counted in /proc")
@pytest.mark.parametrize(("rayon", "omp", "expected"), [("5", "3", 5), ("", "3", 3)])
def test_the_environment_limits_the_threads(rayon, omp, expected, script):
    program = """
import os, hdme
surface = hdme.Surface([3, 5, 7])
before = len(os.listdir("/proc/self/task"))
hdme.siegel(surface, 2)
print(len(os.listdir("/proc/self/task")) - before)
"""
    assert script(program, RAYON_NUM_THREADS=rayon, OMP_NUM_THREADS=omp) == str(expected)
