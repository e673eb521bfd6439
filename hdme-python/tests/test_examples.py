import os
import signal
import subprocess
import sys
from pathlib import Path

import distributed
import nbclient
import nbformat

EXAMPLES = Path(__file__).parents[1] / "examples"
LINES = ["[[0,-1,-1],[1,1,1,1]]", "x^5", *(f"x(x - 1)(x^3 + {k}x + 7)" for k in range(1, 41))]


def test_the_table_survives_the_death_of_a_worker(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    import class_table

    cluster = distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, distributed.Client(cluster) as client:
        workers = client.run(os.getpid)
        rows = class_table.table(client, LINES, task_size=2)
        first = next(rows)

        # The worker with the most results loses them, and whatever it was still to do.
        held = client.has_what()
        victim = max(workers, key=lambda address: len(held[address]))
        os.kill(workers[victim], signal.SIGKILL)
        table = [first, *rows]
        assert workers[victim] not in client.run(os.getpid, on_error="ignore").values()

    assert table == class_table.rows(LINES)
    assert [row.split("\t")[1] for row in table[:2]] == ["4", "error"]


def test_the_table_as_a_program(tmp_path):
    (tmp_path / "curves.txt").write_bytes(b"\xef\xbb\xbf277:[[0,-1,-1],[1,1,1,1]]\r\n\r\nx^5+3x+7\r\n")
    printed = subprocess.check_output([sys.executable, EXAMPLES / "class_table.py", tmp_path / "curves.txt"], text=True)
    assert [row.split("\t")[1:3] for row in printed.splitlines()] == [["4", "complete"], ["1", "complete"]]


def test_the_notebook_runs_and_draws():
    notebook = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()

    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("degree 625" in data.get("image/svg+xml", "") for data in shown)
    assert shown[0]["text/latex"].startswith("$y^{2} + ")
    assert shown[-1]["text/plain"] == "5316911981845807582481501874375017539"
