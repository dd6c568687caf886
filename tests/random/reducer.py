"""Makes a failing file small: first fewer programs, then smaller phrases.

Every step keeps to the grammar, so what is left is well typed, ends, and is defined by OCaml.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from generator import Node, Parts, Program, simplest

Fails = Callable[[list[Program]], bool]
MOST_TRIALS = 400


def fewest_programs(programs: list[Program], fails: Fails) -> list[Program]:
    """Drops runs of programs, from long to short. A fault may need several, to use up a budget."""
    length = len(programs)
    while length > 1:
        length = (length + 1) // 2
        start = 0
        while start < len(programs):
            rest = programs[:start] + programs[start + length:]
            if rest and fails(rest):
                programs = rest
            else:
                start += length
    return programs


def can_replace(node: Node, part: Node) -> bool:
    """Whether a phrase within the node uses no name that is bound between the two."""
    suffixes = {name[1:] for name, _ in part.scope[len(node.scope):]}
    return part.type == node.type and suffixes.isdisjoint(re.findall(r"\b[a-z](\d+)\b", str(part)))


def replacements(node: Node) -> Iterator[Parts]:
    names = [name for name, t in node.scope if t == node.type]
    candidates = [simplest(node.type)] + [Node(node.type, (), [name]) for name in names[-2:]]
    within = [part for part in node.walk() if part is not node and can_replace(node, part)]
    candidates += sorted(within, key=lambda part: -len(str(part)))[:4]
    size = len(str(node))
    return (other.parts for other in candidates if len(str(other)) < size)


def shrink_phrases(programs: list[Program], fails: Fails) -> None:
    """Works in place, from the outside in, until nothing helps or the trials are spent."""
    trials = 0

    def shrink(node: Node) -> bool:
        nonlocal trials
        original = node.parts
        for parts in replacements(node) if trials < MOST_TRIALS else ():
            trials += 1
            node.parts = parts
            if fails(programs):
                shrink(node)
                return True
        node.parts = original
        return any([shrink(part) for part in original if isinstance(part, Node)])

    while any([shrink(program.root) for program in programs]):
        pass
