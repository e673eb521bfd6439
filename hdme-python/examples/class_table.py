"""The isogeny classes of a file of curves, one a line, computed on a Dask cluster.

    python class_table.py curves.txt > classes.tsv

Dask computes the work of a lost worker again, so the table does not depend on what happens to the cluster.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from distributed import Client, LocalCluster

import hdme

#: Most classes take under a millisecond, which is less than Dask spends on a task.
CURVES_IN_A_TASK = 200


def row(line: str) -> str:
    """The input, and then the size of its class, whether that is complete, and its curves; or an error."""
    try:
        found = hdme.isogeny_class(line)
    except hdme.Error as error:
        cells = ["error", str(error)]
    else:
        cells = [str(len(found)), "complete" if found.complete else "incomplete", "; ".join(map(str, found))]
    return "\t".join(" ".join(cell.split()) for cell in [line, *cells])


def rows(lines: Sequence[str]) -> list[str]:
    """The work of one task."""
    return [row(line) for line in lines]


def table(client: Client, lines: Sequence[str], task_size: int = CURVES_IN_A_TASK) -> Iterator[str]:
    """A row for each line, in order, as soon as it is there."""
    tasks = client.map(rows, [lines[start : start + task_size] for start in range(0, len(lines), task_size)])
    for task in tasks:
        yield from task.result()


def main(path: str) -> None:
    """Prints the table of a file."""
    lines = [line for line in Path(path).read_text(encoding="utf-8-sig").splitlines() if line.strip()]

    # For Slurm, change this line to: dask_jobqueue.SLURMCluster(n_workers=64, cores=8, processes=8, memory="16GB")
    cluster = LocalCluster(threads_per_worker=1, dashboard_address=None)

    with cluster, Client(cluster) as client:
        for text in table(client, lines):
            print(text)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
