"""The types of random programs, and patterns over them.

A type is written `int`, `A.list` for a constructor's application, `A*B` or `A~B` for a function. A
capital letter is a variable. A name that OCaml does not know is a sort: a class of phrases, such as
`index`, which is never written out or chosen at random.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple


class Type(NamedTuple):
    name: str
    args: tuple[Type, ...] = ()

    def __str__(self) -> str:
        if self.name in BINARY:
            return f"({self.args[0]} {BINARY[self.name]} {self.args[1]})"
        return f"({self.args[0]} {self.name})" if self.args else self.name


Bindings = dict[str, Type]

REMEMBERED = 1 << 16  # The size of caches that have a type as their key.
BINARY = {"fun": "->", "pair": "*"}
WORDS = ("int32", "int64", "nativeint")
NUMBERS = ("int", "float") + WORDS
# Data can be shown, compared and stored. Code in a mutable place could call itself for ever.
CODE = ("fun", "lazy_t", "packed", "thing")
STORES = ("ref", "cell", "array", "vector")
HOLDS_ONLY_DATA = STORES + ("thing",)
DATA = NUMBERS + STORES + (
    "bool", "char", "string", "bytes", "vec", "tally", "dynamic", "some_pair", "some_list",
    "some_array", "pair", "list", "option", "tree", "node", "tagged", "box", "wrap")
# What each variable may stand for. T is a new abstract type, whose one known value is $w.
ANY_VARIABLES, DATA_VARIABLES, NUMBER_VARIABLES, WORD_VARIABLES = "RXYABC", "DEF", "NM", "WV"


def abstract(suffix: str) -> Type:
    return Type("t" + suffix)


def witness(t: Type) -> str | None:
    """The name of a value, if the type is abstract."""
    return "w" + t.name[1:] if t.name[1:].isdigit() else None


@lru_cache(REMEMBERED)
def is_data(t: Type) -> bool:
    return (t.name in DATA or witness(t) is not None) and all(map(is_data, t.args))


@lru_cache(REMEMBERED)
def is_value(t: Type) -> bool:
    """False for a sort."""
    return is_data(t) or (t.name in DATA + CODE + ("unit",) and all(map(is_value, t.args)))


@lru_cache(REMEMBERED)
def may_stand_for(variable: str, t: Type) -> bool:
    if variable in ANY_VARIABLES:
        return is_value(t)
    if variable in DATA_VARIABLES:
        return is_data(t)
    return t.name in (NUMBERS if variable in NUMBER_VARIABLES else WORDS)


def size(t: Type) -> int:
    return 1 + sum(map(size, t.args))


def is_variable(t: Type) -> bool:
    return len(t.name) == 1


def variables(t: Type) -> list[str]:
    return [t.name] if is_variable(t) else [name for arg in t.args for name in variables(arg)]


@lru_cache(REMEMBERED)
def match(pattern: Type, t: Type) -> Bindings | None:
    """What makes the pattern stand for the type. No variable occurs twice in a pattern."""
    if is_variable(pattern):
        return {pattern.name: t} if may_stand_for(pattern.name, t) else None
    if pattern.name != t.name:
        return None
    bindings: Bindings = {}
    for part, arg in zip(pattern.args, t.args):
        found = match(part, arg)
        if found is None:
            return None
        bindings |= found
    return bindings


def substitute(pattern: Type, bindings: Bindings) -> Type:
    if not pattern.args:
        return bindings.get(pattern.name, pattern)
    return Type(pattern.name, tuple(substitute(arg, bindings) for arg in pattern.args))


def parse(text: str) -> Type:
    tokens = re.findall(r"\w+|\S", text)[::-1]

    def take(token: str) -> bool:
        return tokens[-1:] == [token] and bool(tokens.pop())

    def function() -> Type:
        t = applied()
        if take("*"):
            t = Type("pair", (t, applied()))
        return Type("fun", (t, function())) if take("~") else t

    def applied() -> Type:
        if take("("):
            t = function()
            take(")")
        else:
            t = Type(tokens.pop())
        while take("."):
            t = Type(tokens.pop(), (t,))
        return t

    result = function()
    if tokens:
        raise ValueError(f"not a type: {text}")
    return result
