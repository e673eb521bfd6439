"""`make bench-python`: Siegel level 3 from Python beside the same call from Rust, on one thread and in turns.

The arguments are the command that prints Rust's least time for each case.
"""

import subprocess
import sys
import timeit

import hdme

ROUNDS = 8
CALLS_IN_A_ROUND = 20

# These are the points of the benchmarks in Rust.
POINTS = {
    "Q": hdme.Surface(igusa="159/239, -19/28, -193/246"),
    "F_p": hdme.Surface(
        igusa=[
            161862552778723011534931990189176693785,
            162136145240859710679153857669055828027,
            152243544180716705508439893889478191236,
        ],
        prime=2**127 - 1,
    ),
}


def least_time(surface: hdme.Surface) -> float:
    """Of the call, and of its polynomials as lists."""
    return min(timeit.repeat(lambda: hdme.siegel(surface, 3, threads=1).polynomials, number=1, repeat=CALLS_IN_A_ROUND))


def main(command: list[str]) -> None:
    """Prints the table."""
    rust, python = [], []
    for _ in range(ROUNDS):
        rust.append([float(word) for word in subprocess.check_output(command, text=True).split()])
        python.append([least_time(surface) for surface in POINTS.values()])

    print("| Siegel level 3 over | Rust, ms | Python, ms | more |\n|---|--:|--:|--:|")
    for index, name in enumerate(POINTS):
        theirs, ours = min(times[index] for times in rust), min(times[index] for times in python)
        print(f"| {name} | {1000 * theirs:.2f} | {1000 * ours:.2f} | {ours / theirs - 1:.1%} |")


if __name__ == "__main__":
    main(sys.argv[1:])
