"""Which rules can make a phrase of a type, and how likely each is."""

from __future__ import annotations

from bisect import bisect
from functools import cache, lru_cache
from itertools import accumulate

import mltypes
import rules
from mltypes import Bindings, Type
from rules import Rule, Section
from themes import Theme


class Menu:
    """The rules of some sections under one theme, shortest first."""

    def __init__(self, theme: Theme, sections: tuple[Section, ...]) -> None:
        weighed = []
        for section in sections:
            scale = section.weight * (1 if section.is_leaf else theme.weight(section.file))
            scale /= sum(rule.weight for rule in section.rules)
            weighed += [(rule, section.pattern, scale * rule.weight) for rule in section.rules
                        if scale > 0]
        weighed.sort(key=lambda item: item[0].bytes)
        self.rules = [(rule, pattern) for rule, pattern, _ in weighed]
        self.bytes = [rule.bytes for rule, _, _ in weighed]
        self.totals = list(accumulate(weight for _, _, weight in weighed))

    def count_within(self, room: float) -> int:
        return bisect(self.bytes, room)

    def draw(self, t: Type, count: int, fraction: float) -> tuple[Rule, Bindings]:
        """One of the first `count` rules, and what its heading binds."""
        rule, pattern = self.rules[bisect(self.totals, fraction * self.totals[count - 1])]
        return rule, dict(mltypes.match(pattern, t) or {})


shared_menu = cache(Menu)


@cache
def sections_near(name: str, is_leaf: bool) -> list[Section]:
    return [section for section in rules.sections() if section.is_leaf == is_leaf
            and (section.pattern.name == name or mltypes.is_variable(section.pattern))]


@lru_cache(mltypes.REMEMBERED)
def menu_for(theme: Theme, t: Type, is_leaf: bool) -> Menu:
    return shared_menu(theme, tuple(section for section in sections_near(t.name, is_leaf)
                                    if mltypes.match(section.pattern, t) is not None))
