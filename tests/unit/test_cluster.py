"""Sweeps on Dask clusters that fail. Each test starts its own, on the loopback address."""

import csv
import importlib.metadata
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event

import pytest
from distributed import LocalCluster, versions
from helpers import EXAMPLES

import inquir
from inquir.errors import warn
from inquir.studies import sweep
from inquir.studies.executors import chosen_executor

GRID = {"topologies": ["linear:5", "cube", "torus"], "strategies": ["baseline"]}
ADDER = EXAMPLES / "adder.qasm"


@contextmanager
def own_cluster(workers):
    with LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    ) as cluster:
        yield cluster


def sweep_on(cluster, output):
    with chosen_executor(None, cluster.scheduler_address) as executor:
        return inquir.sweep([ADDER], **GRID, output=output, executor=executor)


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setenv("INQUIR_DASK_WAIT", "2")


def test_a_scheduler_that_goes_away_leaves_the_finished_rows(tmp_path, monkeypatch):
    output, real, calls = tmp_path / "out.csv", sweep._figures, []
    written, released = Event(), Event()

    def stalling(case):
        calls.append(case)
        if len(calls) > 1:
            released.wait(30)
        return real(case)

    def noting(table, row, add=sweep.Table.add):
        add(table, row)
        written.set()

    monkeypatch.setattr(sweep, "_figures", stalling)
    monkeypatch.setattr(sweep.Table, "add", noting)
    with own_cluster(1) as cluster, ThreadPoolExecutor(1) as pool:
        running = pool.submit(sweep_on, cluster, output)
        assert written.wait(30)
        for stream in list(cluster.scheduler.client_comms.values()):
            cluster.loop.add_callback(stream.abort)
        with pytest.raises(inquir.InputError, match=r"has gone away; .* the 2 cases left"):
            running.result(30)
        released.set()
    assert [bool(row["epr_pairs"]) for row in rows_of(output)] == [True]


def test_a_cluster_without_workers(tmp_path):
    before = inquir.sweep(
        [ADDER], topologies=["cube"], strategies=["baseline"], output=tmp_path / "out.csv"
    )
    with own_cluster(0) as cluster, pytest.raises(inquir.InputError, match="no workers for 2 s"):
        sweep_on(cluster, tmp_path / "out.csv")
    assert [row["fingerprint"] for row in rows_of(tmp_path / "out.csv")] == [
        before[0]["fingerprint"]
    ]


def test_another_version_of_dask(tmp_path, monkeypatch):
    def older(packages=None):
        found = versions.get_versions(packages)
        return found | {"packages": found["packages"] | {"distributed": "2020.1.0"}}

    with own_cluster(0) as cluster:
        monkeypatch.setitem(cluster.scheduler.handlers, "versions", older)
        with pytest.raises(inquir.InputError, match=r"scheduler .* version 2020\.1\.0 of Dask"):
            sweep_on(cluster, tmp_path / "out.csv")


def test_a_worker_with_another_version_of_inquir_writes_no_row(tmp_path, monkeypatch):
    def become_older():
        monkeypatch.setattr(sweep, "_release", lambda: "0.0.1")

    message = f"version 0.0.1 of inquir, and this is {importlib.metadata.version('inquir')}"
    pool = ThreadPoolExecutor(1, initializer=become_older)
    with pool, pytest.raises(inquir.InputError, match=message):
        inquir.sweep([ADDER], **GRID, output=tmp_path / "out.csv", executor=pool)
    assert rows_of(tmp_path / "out.csv") == []


def test_a_workers_warnings_reach_the_caller(tmp_path, monkeypatch):
    def doubting(case, real=sweep._figures):
        warn("a doubt")
        return real(case)

    monkeypatch.setattr(sweep, "_figures", doubting)
    with own_cluster(1) as cluster, pytest.warns(inquir.InquirWarning, match="a doubt") as caught:
        sweep_on(cluster, tmp_path / "out.csv")
    assert {w.filename for w in caught if w.category is inquir.InquirWarning} == {__file__}
