"""A graph as an SVG picture."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

#: Sizes, in pixels.
MARGIN, LINE_HEIGHT, NODE_RADIUS, LEAST_WIDTH = 24, 18, 11, 420
#: The side of the drawing is this times the square root of the number of nodes.
SPACING = 95
#: The layout takes quadratic time, so a larger graph stays on a circle.
MOST_ARRANGED = 120
ROUNDS = 80
#: Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")


class Link(NamedTuple):
    """An edge between two nodes."""

    first: int
    second: int
    degree: int


def _distances(start: int, neighbours: list[set[int]]) -> dict[int, int]:
    distances, queue = {start: 0}, [start]
    for node in queue:
        for other in sorted(neighbours[node] - distances.keys()):
            distances[other] = distances[node] + 1
            queue.append(other)
    return distances


def _layout(count: int, links: Sequence[Link]) -> list[complex]:
    """Points whose distances are near those in the graph, by stress majorisation from a circle."""
    points = [cmath.rect(1, 2 * cmath.pi * node / count) for node in range(count)]
    if count > MOST_ARRANGED:
        return points

    neighbours: list[set[int]] = [set() for _ in points]
    for link in links:
        neighbours[link.first].add(link.second)
        neighbours[link.second].add(link.first)
    wanted = [[pair for pair in _distances(node, neighbours).items() if pair[1]] for node in range(count)]

    for node in [node for node in range(count) if wanted[node]] * ROUNDS:
        # Each other node proposes the point at the wanted distance from it. Near nodes count most.
        proposals = (
            (points[other] + cmath.rect(distance, cmath.phase(points[node] - points[other]))) / distance**2
            for other, distance in wanted[node]
        )
        points[node] = sum(proposals) / sum(1 / distance**2 for _, distance in wanted[node])
    return points


def _fitted(points: list[complex], side: float) -> list[complex]:
    corner = complex(min(point.real for point in points), min(point.imag for point in points))
    extent = max(max((point - corner).real, (point - corner).imag) for point in points) or 1
    return [(point - corner) * side / extent + complex(MARGIN, MARGIN) for point in points]


def _edge(start: complex, end: complex, colour: str) -> str:
    if start == end:
        shape = f'circle cx="{start.real:.0f}" cy="{start.imag - NODE_RADIUS:.0f}" r="{NODE_RADIUS}" fill="none"'
    else:
        shape = f'line x1="{start.real:.0f}" y1="{start.imag:.0f}" x2="{end.real:.0f}" y2="{end.imag:.0f}"'
    return f'<{shape} stroke="{colour}" stroke-width="2"/>'


def _node(point: complex, index: int, name: str) -> str:
    return (
        f'<g transform="translate({point.real:.0f} {point.imag:.0f})"><title>{escape(name)}</title>'
        f'<circle r="{NODE_RADIUS}" fill="white" stroke="black"/><text y="4" text-anchor="middle">{index}</text></g>'
    )


def draw(names: Sequence[str], links: Sequence[Link], caption: str) -> str:
    """The picture. A node shows its index, and its name under the pointer. A colour stands for a degree."""
    points = _fitted(_layout(len(names), links), SPACING * len(names) ** 0.5)
    degrees = sorted({link.degree for link in links})
    colours = {degree: COLOURS[index % len(COLOURS)] for index, degree in enumerate(degrees)}

    parts = [_edge(points[link.first], points[link.second], colours[link.degree]) for link in links]
    parts += [_node(point, index, name) for index, (point, name) in enumerate(zip(points, names, strict=True))]

    height = max(point.imag for point in points) + MARGIN
    for text, colour in [(caption, "black"), *((f"degree {degree}", colours[degree]) for degree in degrees)]:
        height += LINE_HEIGHT
        parts.append(f'<text x="{NODE_RADIUS}" y="{height:.0f}" fill="{colour}">{escape(text)}</text>')

    width = max(LEAST_WIDTH, max(point.real for point in points) + MARGIN)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height + NODE_RADIUS:.0f}" '
        f'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>{"".join(parts)}</svg>'
    )
