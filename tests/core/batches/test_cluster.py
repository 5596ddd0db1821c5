"""A cluster that cannot do the work says so, instead of waiting."""

import subprocess
import sys

import pytest
from distributed import LocalCluster

import ballscrew
from ballscrew.batches import cluster as dask_workers
from support.jobs import run

# As on a machine where the package is not installed.
BARE = """
import sys
sys.modules["ballscrew"] = None
from distributed.cli.dask_{} import main
main()
"""


@pytest.fixture
def batch(tmp_path):
    rows = "".join(f"\n{name},aok,32x20,500" for name in "abc")
    (tmp_path / "axes.csv").write_text(f"name,product,screw,stroke{rows}", encoding="utf-8")
    words = ("batch", tmp_path / "axes.csv", "-o", tmp_path / "out", "--format", "sidecar", "--scheduler")
    return lambda address: run(*words, address)


@pytest.fixture
def cluster():
    options = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with LocalCluster(n_workers=0, processes=False, **options) as started:
        yield started


@pytest.fixture
def bare(tmp_path):
    started = []

    def start(role, *words):
        command = [sys.executable, "-c", BARE.format(role), *words, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        started.append(subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def test_no_workers(batch, cluster, monkeypatch, tmp_path):
    monkeypatch.setattr(dask_workers, "_WORKER_SECONDS", 0.5)
    status, _, err = batch(cluster.scheduler_address)
    assert (status, "the cluster has no workers" in err) == (2, True)
    assert (tmp_path / "out" / "summary.csv").read_text(encoding="utf-8").count("not run") == 3


def test_a_worker_without_the_package(batch, cluster, bare):
    worker = bare("worker", cluster.scheduler_address, "--no-nanny")
    cluster.wait_for_workers(1, timeout=120)
    status, _, err = batch(cluster.scheduler_address)
    assert (status, "cannot import ballscrew" in err, worker.poll()) == (2, True, None)


def test_a_scheduler_without_the_package(batch, bare):
    lines = bare("scheduler", "--port", "0").stderr
    address = next(line for line in lines if "Scheduler at" in line).split()[-1]
    assert "the scheduler cannot import ballscrew" in batch(address).err


def test_a_scheduler_that_is_lost_after_the_first_row(batch, cluster, plugins, tmp_path):
    class Saboteur:
        @ballscrew.hookimpl
        def ballscrew_after_export(self):
            cluster.close()

    plugins.register(Saboteur(), "saboteur")
    cluster.scale(1)
    cluster.wait_for_workers(1, timeout=120)
    status, _, err = batch(cluster.scheduler_address)
    assert (status, "is lost. Start the scheduler" in err, "Traceback" in err) == (1, True, False)
    assert "not run" in (tmp_path / "out" / "summary.csv").read_text(encoding="utf-8")
