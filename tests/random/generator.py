"""Random well-typed OCaml programs with effects. Every one ends, and comes from its seed alone."""

from __future__ import annotations

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import mltypes
import rules
from menus import menu_for
from mltypes import Bindings, Type
from rules import Choice, Hole, Mention, Rule
from themes import theme_of

PRELUDE = Path(__file__).with_name("prelude.ml")
PROGRAM = Type("program")
ATOM = re.compile(r"(?:[A-Z]\w*\.)?\w+|\d+\.\d*")

OVERDRAFT = 1.3  # A rule may be so many times as long as its room.
ROOMY_BYTES = 50  # With more room, a rule must have a hole that can fill it.
PROGRAM_BYTES = 300  # The least room for the rest of a program, to use what came before.
LARGEST_TYPE = 5  # To be built upon.
ATTEMPTS = 40
CHOOSY_ATTEMPTS = 20  # After so many, any rule will do.
CHOOSY_LEAF_ATTEMPTS = 5

Scope = tuple[tuple[str, Type], ...]
Parts = list["str | Node"]


@dataclass(eq=False)
class Node:
    """A phrase: text, with nodes for its parts. Any phrase of its type and scope could stand in."""

    type: Type
    scope: Scope
    parts: Parts

    def __str__(self) -> str:
        text = "".join(map(str, self.parts))
        if self.type == PROGRAM:
            return "\n" + text
        return text if ATOM.fullmatch(text) else f"({text})"

    def walk(self) -> Iterator[Node]:
        yield self
        for part in self.parts:
            if isinstance(part, Node):
                yield from part.walk()


@dataclass
class Program:
    seed: int
    root: Node

    def __str__(self) -> str:
        return (f"let () = start {self.seed}\nmodule P{self.seed} : sig end = struct{self.root}\n"
                f"end\nlet () = finish {self.seed}\n")


def source(programs: list[Program]) -> str:
    """One file, which prints a line for each program."""
    return "\n".join([PRELUDE.read_text(encoding="utf-8"), *map(str, programs)])


def inputs(t: Type) -> str:
    if mltypes.witness(t):
        return f"(fun () -> {mltypes.witness(t)})"
    return f"(Input.{' '.join([t.name, *map(inputs, t.args)])})" if t.args else "Input." + t.name


def mention(sigil: str, t: Type) -> str:
    if sigil == "%":
        return inputs(t)
    return t.name.capitalize() if sigil == "&" else str(t)


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.theme = theme_of(seed)
        # Swarm testing (Groce and others, 2012): to leave rules out brings the rest together.
        self.share_of_rules = self.random.choice([0.3, 0.6, 1.0])
        self.is_enabled: dict[Rule, bool] = {}
        self.atoms = self.some_of(self.theme.atoms.split())
        self.constructors = self.some_of(self.theme.constructors.split())
        self.used: set[str] = set()
        self.earlier: dict[Type, list[Node]] = {}
        self.expansions = 0
        self.bytes = 0

    def some_of(self, names: list[str]) -> list[str]:
        return self.random.choices(names, k=self.random.randint(2, 6))

    def new_type(self, depth: int, only_data: bool) -> Type:
        name = self.random.choice(self.constructors)
        is_barred = only_data and name in mltypes.CODE
        if depth == 0 or is_barred or self.random.random() > self.theme.nesting:
            return Type(self.random.choice(self.atoms))
        only_data = only_data or name in mltypes.HOLDS_ONLY_DATA
        count = 2 if name in mltypes.BINARY else 1
        return Type(name, tuple(self.new_type(depth - 1, only_data) for _ in range(count)))

    def choose_type(self, variable: str, scope: Scope) -> Type:
        if scope and self.random.random() < 0.5:
            t = self.random.choice(scope[-5:])[1]
            if mltypes.may_stand_for(variable, t) and mltypes.size(t) <= LARGEST_TYPE:
                return t
        t = self.new_type(2, variable not in mltypes.ANY_VARIABLES)
        if mltypes.may_stand_for(variable, t):
            return t
        is_word = variable in mltypes.WORD_VARIABLES
        return Type(self.random.choice(mltypes.WORDS if is_word else mltypes.NUMBERS))

    def choose_name(self, names: list[str]) -> str:
        """A variable that is never used would take its definition with it, as dead code."""
        unused = [name for name in names if name not in self.used]
        return self.random.choice(unused or names[-4:])

    def look_up(self, rule: Rule, bindings: Bindings, scope: Scope) -> list[str] | None:
        """Finds a variable for each of the rule's holes that wants one, and adds to `bindings`."""
        names = []
        for hole in rule.lookups:
            # Most look-ups fail, so the cheap tests come first.
            head = bindings.get(hole.type.name, hole.type)
            is_open = mltypes.is_variable(head)
            likely = [item for item in scope if (is_open or item[1].name == head.name)
                      and (hole.mark == "?" or item[0] not in self.used)]
            if not likely:
                return None
            pattern = mltypes.substitute(hole.type, bindings)
            matches = {name: found for name, t in likely
                       if (found := mltypes.match(pattern, t)) is not None}
            if not matches:
                return None
            names.append(self.choose_name(list(matches)))
            bindings.update(matches[names[-1]])
        return names

    def suits(self, rule: Rule, room: int) -> bool:
        if rule not in self.is_enabled:
            self.is_enabled[rule] = self.random.random() < self.share_of_rules
        return self.is_enabled[rule] and (room <= ROOMY_BYTES or bool(rule.growing))

    def apply(self, rule: Rule, bindings: Bindings, scope: Scope, room: int) -> Parts | None:
        names = self.look_up(rule, bindings, scope)
        if names is None:
            return None
        self.used.update(names)
        return self.expand(rule, bindings, names, scope, room)

    def leaf(self, t: Type, scope: Scope) -> Node:
        names = [name for name, other in scope if other == t]
        if names and self.random.random() < 0.7:
            name = self.choose_name(names)
            self.used.add(name)
            return Node(t, scope, [name])
        if witness := mltypes.witness(t):
            return Node(t, scope, [witness])
        menu = menu_for(self.theme, t, True)
        attempt = 0
        while True:
            attempt += 1
            rule, bindings = menu.draw(t, len(menu.rules), self.random.random())
            if attempt < CHOOSY_LEAF_ATTEMPTS and not self.suits(rule, 0):
                continue
            if parts := self.apply(rule, bindings, scope, 0):
                return Node(t, scope, parts)

    def repeated(self, t: Type, scope: Scope) -> Node | None:
        """An earlier phrase again, for the passes that share work or learn from a test."""
        nodes = [n for n in self.earlier.get(t, [])[-6:] if n.scope == scope[:len(n.scope)]]
        return self.random.choice(nodes) if nodes else None

    def phrase(self, t: Type, scope: Scope, room: int) -> Node:
        if t == PROGRAM:
            room = max(room, PROGRAM_BYTES)
        may_repeat = scope and room < ROOMY_BYTES  # Without a scope, it might have to be a leaf.
        if may_repeat and self.random.random() < 0.1 and (node := self.repeated(t, scope)):
            self.bytes += len(str(node))
            return node
        menu = menu_for(self.theme, t, False)
        count = menu.count_within(OVERDRAFT * room)
        for attempt in range(ATTEMPTS if count > 0 else 0):
            rule, bindings = menu.draw(t, count, self.random.random())
            # Without the rules that end a program, its definitions would go on for ever.
            if t != PROGRAM and attempt < CHOOSY_ATTEMPTS and not self.suits(rule, room):
                continue
            if parts := self.apply(rule, bindings, scope, room):
                node = Node(t, scope, parts)
                if room < ROOMY_BYTES:
                    self.earlier.setdefault(t, []).append(node)
                return node
        return self.leaf(t, scope)

    def share(self, hole: Hole) -> float:
        return self.random.random() ** 2 + (2 if hole.mark == "+" else 0.1)

    def expand(self, rule: Rule, bindings: Bindings, names: list[str], scope: Scope,
               room: int) -> Parts:
        self.expansions += 1
        suffix = str(self.expansions)
        for variable in rule.variables:
            if variable == "T":
                bindings[variable] = mltypes.abstract(suffix)
            elif variable not in bindings:
                bindings[variable] = self.choose_type(variable, scope)
        end = self.bytes + room
        self.bytes += rule.bytes - rules.HOLE_BYTES
        shares = [self.share(hole) for hole in rule.growing]
        parts: Parts = []
        for piece in rule.pieces:
            if isinstance(piece, str):
                parts.append(piece.replace(rules.SUFFIX, suffix))
            elif isinstance(piece, Choice):
                parts.append(self.random.choice(piece.words))
            elif isinstance(piece, Mention):
                parts.append(mention(piece.sigil, bindings[piece.variable]))
            elif piece.is_variable():
                parts.append(names.pop(0))
            else:
                inner = scope + tuple((name + suffix, mltypes.substitute(t, bindings))
                                      for name, t in piece.bound)
                part_room = 0
                if piece.grows():
                    part_room = round((end - self.bytes) / sum(shares) * shares.pop(0))
                parts.append(self.phrase(mltypes.substitute(piece.type, bindings),
                                         () if piece.mark == "!" else inner, part_room))
        return parts


def generate(seed: int, size: int) -> Program:
    """Most programs are smaller than `size` bytes, and a few are several times as large."""
    generator = Generator(seed)
    room = round(size * generator.random.choice([0.6] * 8 + [1] * 5 + [2, 2, 3]))
    return Program(seed, generator.phrase(PROGRAM, (), room))


def simplest(t: Type) -> Node:
    """One of the shortest phrases of the type that need no variable."""
    return min((Generator(seed).leaf(t, ()) for seed in range(20)), key=lambda n: len(str(n)))
