"""Reads the grammar of random programs. grammar/README.md gives the notation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import mltypes
from mltypes import Type

FOLDER = Path(__file__).with_name("grammar")
HOLE_BYTES = 6  # What the smallest phrase takes.
SUFFIX = "\0"  # In text, where the number goes that makes a name new.

HEADER = re.compile(r"\[(\S+)( leaf)?\](?: ([\d.]+)x)?")
WEIGHT = re.compile(r"(?:([\d.]+)x )?(.*)", re.DOTALL)
PIECE = re.compile(r"<(?P<mark>\?\?|[?.+!]?)(?P<type>[A-Za-z(][\w.*~()]*)(?:\|(?P<bound>\S+?))?>"
                   r"|\{\{(?P<words>.*?)\}\}|(?P<sigil>[@&%])(?P<variable>[A-Z])\b")


@dataclass(frozen=True)
class Hole:
    mark: str
    type: Type
    bound: tuple[tuple[str, Type], ...]

    def is_variable(self) -> bool:
        return self.mark.startswith("?")

    def grows(self) -> bool:
        return self.mark in ("", "+")


@dataclass(frozen=True)
class Choice:
    words: list[str]


@dataclass(frozen=True)
class Mention:
    """A type variable's type (@), module (&) or source of inputs (%)."""

    sigil: str
    variable: str


Piece = str | Hole | Choice | Mention


class Rule:
    def __init__(self, text: str, weight: float) -> None:
        self.weight = weight
        self.pieces = list(split(re.sub(r"\$(\w)", r"\1" + SUFFIX, text)))
        holes = [piece for piece in self.pieces if isinstance(piece, Hole)]
        self.lookups = [hole for hole in holes if hole.is_variable()]
        self.growing = [hole for hole in holes if hole.grows()]
        patterns = [t for hole in holes for t in [hole.type, *dict(hole.bound).values()]]
        self.variables = sorted({name for t in patterns for name in mltypes.variables(t)}
                                | {p.variable for p in self.pieces if isinstance(p, Mention)})
        self.bytes = sum(len(p) if isinstance(p, str) else HOLE_BYTES for p in self.pieces)


@dataclass(eq=False)
class Section:
    """The rules of one file for the types that match a pattern."""

    file: str
    pattern: Type
    is_leaf: bool
    weight: float
    rules: list[Rule] = field(default_factory=list)


def split(text: str) -> Iterator[Piece]:
    position = 0
    for found in PIECE.finditer(text):
        yield text[position:found.start()]
        position = found.end()
        if found["words"]:
            yield Choice(found["words"].split())
        elif found["sigil"]:
            yield Mention(found["sigil"], found["variable"])
        else:
            items = [item.split(":") for item in (found["bound"] or "").split(",") if item]
            bound = tuple((name, mltypes.parse(t)) for name, t in items)
            yield Hole(found["mark"], mltypes.parse(found["type"]), bound)
    yield text[position:]


def read(path: Path) -> list[Section]:
    found: list[Section] = []
    for line in re.sub(r"\n +", " ", path.read_text(encoding="utf-8")).splitlines():
        if header := HEADER.fullmatch(line):
            pattern = mltypes.parse(header[1])
            found.append(Section(path.stem, pattern, bool(header[2]), float(header[3] or 1)))
        elif line and not line.startswith("#") and (rule := WEIGHT.fullmatch(line)):
            found[-1].rules.append(Rule(rule[2], float(rule[1] or 1)))
    return found


@cache
def sections() -> list[Section]:
    return [section for path in sorted(FOLDER.glob("*.rules")) for section in read(path)]
