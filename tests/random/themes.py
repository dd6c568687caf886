"""A theme is what a program dwells on. A rewrite fires only when several phrases of one sort meet,
which an even mixture of the whole grammar seldom brings about."""

from __future__ import annotations

from dataclasses import dataclass, replace

ALWAYS = {"basics": 1.0, "uses": 1.0}
BACKGROUND = 0.04  # The weight of a file that a theme does not name.
SEEDS_ALIKE = 200  # About as many as share a file of programs.
DUMMY_PERIOD = 3


@dataclass(frozen=True, eq=False)
class Theme:
    files: dict[str, float]
    atoms: str
    constructors: str
    nesting: float  # How likely a type is to be a constructor's.

    def weight(self, file: str) -> float:
        return (ALWAYS | self.files).get(file, BACKGROUND)


SCALARS = "int int int float float bool int64 int32 string vec"
CONTAINERS = "list option tree ref cell array pair pair"
EXISTENTIALS = "dynamic some_pair some_list some_array"

THEMES = [
    Theme({"ranges": 5}, "int", "ref", 0.05),
    Theme({"ranges": 4}, "int int int64 int64 int32 nativeint", "ref pair", 0.1),
    Theme({"loops": 6}, "int float int64 int32 vec bytes", "array pair ref", 0.35),
    Theme({"loops": 4, "ranges": 1, "control": 1}, "int int float string bytes tally",
          "array ref cell", 0.3),
    Theme({"pressure": 4, "control": 0.7, "loops": 0.7}, "int int int float int64 int32",
          "list array", 0.15),
    Theme({"functions": 4, "control": 1}, SCALARS, CONTAINERS + " fun fun lazy_t", 0.45),
    Theme({"control": 3, "functions": 1, "library": 1}, SCALARS + " char tally",
          CONTAINERS + " node tagged fun", 0.5),
    Theme({"shapes": 4}, f"int float float int64 string vec {EXISTENTIALS}",
          "array array pair list box wrap vector ref cell", 0.4),
    Theme({"shapes": 3}, f"float string {EXISTENTIALS} {EXISTENTIALS}", "pair option array", 0.2),
    Theme({"modules": 2, "recursive_values": 1, "functions": 1, "shapes": 0.5}, SCALARS,
          CONTAINERS + " fun packed lazy_t", 0.4),
    Theme({"objects": 2, "control": 0.5}, SCALARS, "thing thing list pair ref fun", 0.4),
]


def without_dummies(theme: Theme) -> Theme:
    return replace(theme, files=theme.files | {"dummies": 0},
                   constructors=theme.constructors.replace("vector", ""))


def with_dummies(theme: Theme) -> Theme:
    return replace(theme, files=theme.files | {"dummies": theme.weight("shapes")})


VARIANTS = [(without_dummies(theme), with_dummies(theme)) for theme in THEMES]


def theme_of(seed: int) -> Theme:
    """One dummy makes the optimiser distrust types in a whole file, so they come in runs."""
    return VARIANTS[seed % len(THEMES)][seed // SEEDS_ALIKE % DUMMY_PERIOD == 1]
