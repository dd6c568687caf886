#!/usr/bin/env python3
"""Check the source tree against the table of layers in tools/layers.txt.

It fails on an include or a linked symbol that the table does not allow, on a table that allows a
circle, on a folder that is too large or has no row, on a type that two headers of the compiler
define, and on global state, an exit or use of the process in the compiler as a library.
"""

import argparse
import re
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

TOPS = ("src", "runtime")
MOST_FILES = 32

# What a library may not take from the C library: the process's end, streams and environment.
PROCESS_SYMBOLS = {
    "exit", "_exit", "_Exit", "abort", "atexit", "stdin", "stdout", "stderr", "printf", "puts",
    "putchar", "getenv", "environ", "fork", "posix_spawn", "posix_spawnp", "system", "popen",
    "signal", "sigaction", "setlocale", "chdir",
}


@dataclass
class Table:
    uses: dict[str, set[str]] = field(default_factory=dict)  # In order, lowest first.
    library: set[str] = field(default_factory=set)
    seams: list[str] = field(default_factory=list)
    state: set[str] = field(default_factory=set)  # Files that may have some, or use the process.
    problems: list[str] = field(default_factory=list)

    def add_row(self, folder: str, patterns: list[str]) -> None:
        self.uses[folder] = set()
        for pattern in patterns:
            matched = {name for name in self.uses if name != folder and matches(pattern, name)}
            if not matched:
                self.problems.append(f"tools/layers.txt: {folder} uses {pattern}, "
                                     "which is not above it")
            self.uses[folder] |= matched

    def allows(self, user: Path, used: Path) -> bool:
        folder, other = str(user.parent), str(used.parent)
        return folder == other or other in self.uses.get(folder, {other})


def full_name(name: str) -> str:
    return name if name.startswith("runtime") else f"src/{name}"


def matches(pattern: str, folder: str) -> bool:
    if pattern == "*":
        return True
    name = full_name(pattern.removesuffix("/*"))
    return folder == name or (pattern.endswith("/*") and folder.startswith(name + "/"))


def read_table(path: Path) -> Table:
    table = Table()
    is_library = False
    for line in path.read_text().splitlines():
        words = line.partition("#")[0].split()
        if not words:
            continue
        if words[0].startswith("["):
            is_library = words[0] == "[library]"
        elif words[0] == "seam":
            table.seams += words[1:]
        elif words[0] == "state":
            table.state |= set(words[1:])
        else:
            folder = full_name(words[0].removesuffix(":"))
            table.add_row(folder, words[1:])
            if is_library:
                table.library.add(folder)
    return table


def source_files(root: Path) -> list[Path]:
    found = (path for top in TOPS for path in (root / top).rglob("*.[chS]"))
    return sorted(path.relative_to(root) for path in found)


def check_folders(table: Table, files: list[Path]) -> Iterator[str]:
    counts: dict[str, int] = defaultdict(int)
    for path in files:
        counts[str(path.parent)] += 1
    for folder, count in counts.items():
        if folder not in table.uses:
            yield f"{folder}: has no row in tools/layers.txt"
        # The names of the public headers are OCaml's.
        if count > MOST_FILES and not folder.startswith("runtime/include"):
            yield f"{folder}: has {count} files, which is more than {MOST_FILES}"


def check_includes(table: Table, root: Path, files: list[Path]) -> Iterator[str]:
    for path in files:
        for number, line in enumerate((root / path).read_text().splitlines(), 1):
            match = re.match(r'\s*#\s*include "(.*/.*)"', line)
            if not match:
                continue
            included = Path(full_name(match[1]))
            if not table.allows(path, included):
                yield f"{path}:{number}: {path.parent} may not include {included}"


def check_type_names(root: Path, files: list[Path]) -> Iterator[str]:
    definers: dict[str, list[str]] = defaultdict(list)
    for path in files:
        if path.suffix == ".h" and path.parts[0] == "src":
            pattern = r"^(?:\} (\w+);|struct (\w+) \{|typedef .*[})] (\w+);)"
            for names in re.findall(pattern, (root / path).read_text(), re.MULTILINE):
                definers["".join(names)].append(str(path))
    for name, paths in definers.items():
        if len(paths) > 1:
            yield f"the type {name} means two things: {' and '.join(paths)}"


@dataclass
class Symbols:
    defined: set[str] = field(default_factory=set)
    needed: set[str] = field(default_factory=set)
    writable: set[str] = field(default_factory=set)


def read_symbols(objects: Path, files: list[Path]) -> dict[Path, Symbols]:
    sources = {str(objects / f"{path}.o"): path for path in files}
    built = [name for name in sources if Path(name).exists()]
    if not built:
        sys.exit(f"no objects in {objects}: run make first")
    listing = subprocess.run(["nm", "--print-file-name", "--format=sysv", *built],
                             check=True, capture_output=True, text=True).stdout
    symbols: dict[Path, Symbols] = defaultdict(Symbols)
    for columns in (line.split("|") for line in listing.splitlines() if "|" in line):
        file, _, name = columns[0].strip().rpartition(":")
        kind, section = columns[2].strip(), columns[-1]
        of_file = symbols[sources[file]]
        if kind == "U":
            of_file.needed.add(name)
        elif kind.isupper():
            of_file.defined.add(name)
        if re.match(r"\.t?(bss|data)|\*COM\*", section) and not section.startswith(".data.rel.ro"):
            of_file.writable.add(name)
    return symbols


def check_links(table: Table, root: Path, symbols: dict[Path, Symbols]) -> Iterator[str]:
    in_seams = {name for seam in table.seams
                for name in re.findall(r"\w+", (root / seam).read_text())}
    definers: dict[str, list[Path]] = defaultdict(list)
    for path, of_file in symbols.items():
        for name in of_file.defined - in_seams:
            definers[name].append(path)
    for path, of_file in symbols.items():
        for name in sorted(of_file.needed & definers.keys()):
            if not any(table.allows(path, definer) for definer in definers[name]):
                yield f"{path}: {path.parent} may not use {name} of {definers[name][0]}"


def check_library(table: Table, symbols: dict[Path, Symbols]) -> Iterator[str]:
    for path, of_file in symbols.items():
        if str(path.parent) not in table.library or str(path) in table.state:
            continue
        for name in sorted(of_file.writable):
            yield f"{path}: the library may keep no global state, such as {name}"
        for name in sorted(of_file.needed & PROCESS_SYMBOLS):
            yield f"{path}: the library may not use {name}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parent.parent)
    parser.add_argument("--objects", type=Path,
                        help="a build's obj folder; without it, symbols are not checked")
    arguments = parser.parse_args()
    root: Path = arguments.root
    table = read_table(root / "tools/layers.txt")
    files = source_files(root)
    problems = [*table.problems, *check_folders(table, files),
                *check_includes(table, root, files), *check_type_names(root, files)]
    if arguments.objects:
        symbols = read_symbols(arguments.objects, files)
        problems += [*check_links(table, root, symbols), *check_library(table, symbols)]
    for problem in problems:
        print(problem)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
