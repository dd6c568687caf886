#!/usr/bin/env python3
"""Compares the interface of each module of the library with OCaml's, for one release.

The ocamlc on the PATH prints its signatures, and names the release. fecho then checks each module
against OCaml's signature, and that signature against its own: so no name is missing or extra, and
no type is more or less general. DIFFERENCES lists the exceptions, and the items of a module type
may be in another order.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

DIFFERENCES = {
    # OCaml's alone.
    "Domain.t", "Domain.spawn", "Domain.join", "Domain.get_id", "Stdlib.Effect",
    "Stdlib.do_domain_local_at_exit",
    # fecho's alone.
    "Stdlib.Camlinternal",
}
NOT_EXTERNAL = {"Obj.size", "Sys.argv"}
MAY_HAVE_MORE = {"Pervasives"}
OTHER_LIBRARIES = ["Str", "Unix", "UnixLabels", "Dynlink"]
KEYWORDS = {"val", "external", "type", "exception", "module", "class", "and"}
TOKEN = re.compile(r'"[^"]*"|\[@[^]]*\]|\( [^ ]+ \)|[A-Za-z_][\w\']*|\s+|.')


@dataclass
class Item:
    """A declaration: its text, and between the pieces of that, its signatures."""

    parts: list[str | list[Item]] = field(default_factory=list)

    def head(self) -> str:
        return "".join(part for part in self.parts if isinstance(part, str))

    def name(self) -> str:
        if self.is_type():
            return self.parameters_and_name()[1]
        return re.sub(r"^\w+( type)?\s+", "", self.head()).split()[0]

    def is_type(self) -> bool:
        return re.match(r"(type|and)\b", self.head()) is not None and "+=" not in self.head()

    def parameters_and_name(self) -> tuple[str, str]:
        found = re.match(r"\w+\s+(?:nonrec )?(\([^)]*\)|[-+!]*(?:'\w+|_\b))?\s*(\w+)", self.head())
        assert found, self.head()
        return found[1] or "", found[2]

    def members(self) -> list[Item]:
        """Those of a module that is no functor."""
        is_plain = re.match(r"module \w+ :\s*sig", self.head())
        return next((part for part in self.parts if isinstance(part, list) and is_plain), [])


def parse(tokens: list[str]) -> list[Item]:
    """Takes tokens off the end of the list, up to the `end` of a signature."""
    items: list[Item] = []
    previous, objects = "", 0
    while tokens and (tokens[-1] != "end" or objects > 0):
        token = tokens.pop()
        objects += (token == "object") - (token == "end")
        if token in KEYWORDS and previous not in ("module", "class", "(") and objects == 0:
            items.append(Item())
        if items:
            items[-1].parts.append(token)
        if token == "sig":
            items[-1].parts += [parse(tokens), tokens.pop()]
        previous = token.strip() or previous
    return items


def render(items: list[Item], keeps_externals: bool) -> str:
    lines = []
    for item in items:
        text = "".join(
            part if isinstance(part, str) else "\n" + render(part, keeps_externals)
            for part in item.parts
        )
        if text.startswith("external") and not keeps_externals:
            text = "val" + re.sub(r'=\s*"[\s\S]*|\[@[^]]*\]', "", text.removeprefix("external"))
        lines.append(text.rstrip() + "\n")
    return "".join(lines)


def drop_differences(path: str, items: list[Item]) -> None:
    items[:] = [item for item in items if f"{path}.{item.name()}" not in DIFFERENCES]
    for item in items:
        if f"{path}.{item.name()}" in NOT_EXTERNAL:
            item.parts = [render([item], False)]
        drop_differences(f"{path}.{item.name()}", item.members())


def equations(module: str, prefix: str, items: list[Item]) -> list[str]:
    """The constraints that make a signature's types those of the module."""
    found = []
    for item in items:
        if item.is_type():
            parameters, name = item.parameters_and_name()
            count = len(parameters.split(",")) if parameters else 0
            variables = "(" + ", ".join(f"'a{i}" for i in range(count)) + ")" if count else ""
            path = prefix + name
            found.append(f"type {variables} {path} = {variables} {module}.{path}")
        found += equations(module, f"{prefix}{item.name()}.", item.members())
    return found


def detach_module_types(path: str, opened: str, items: list[Item]) -> str:
    """Turns each module type into a name for the library's. Gives checks that the two agree."""
    checks = ""
    opened += f" open {path}"
    for item in items:
        name = f"{path}.{item.name()}"
        if item.head().startswith("module type"):
            checks += (
                f"module _ = struct {opened}\n{render([item], True)}"
                f"module _ (M : {item.name()}) : {name} = M\n"
                f"module _ (M : {name}) : {item.name()} = M end\n"
            )
            item.parts = [f"module type {item.name()} = {name}"]
        checks += detach_module_types(name, opened, item.members())
    return checks


def run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def signature(printer: list[str], module: str, folder: Path) -> list[Item]:
    (folder / "shown.ml").write_text(f"module type Shown = module type of {module}\n")
    printed = run([*printer, "shown.ml"], folder)
    if printed.returncode != 0:
        raise LookupError(printed.stderr)
    text = printed.stdout.replace("Stdlib__", "Stdlib.")
    text = re.sub(r"type (\w+) =\s+\1 =", r"type nonrec \1 = \1 =", text)
    items = parse(TOKEN.findall(text[text.index("sig") + len("sig"):])[::-1])
    drop_differences(module, items)
    return items


def expand_aliases(ours: list[Item], theirs: list[Item], printer: list[str], folder: Path) -> None:
    """Writes out the modules that are aliases only in fecho."""
    written_out = {item.name() for item in theirs if item.members()}
    for item in ours:
        alias = re.match(r"module (\w+) =\s+(\S+)", item.head())
        if alias and alias[1] in written_out:
            item.parts = [f"module {alias[1]} : sig", signature(printer, alias[2], folder), "end"]


def compare(module: str, ocamlc: list[str], fecho: list[str], folder: Path) -> str:
    """What is wrong, if anything."""
    try:
        theirs = signature(ocamlc, module, folder)
        ours = signature([*fecho, "-i"], module, folder)
        expand_aliases(ours, theirs, [*fecho, "-i"], folder)
    except LookupError as problem:
        return str(problem)
    same_types = "".join(f" with {equation}" for equation in equations(module, "", theirs))
    checks = detach_module_types(module, "", theirs)
    detach_module_types(module, "", ours)
    checks += f"module type Theirs = sig\n{render(theirs, True)}end\n"
    checks += f"module Has_all : Theirs = {module}\n"
    if module not in MAY_HAVE_MORE:
        checks += f"module type Ours = sig\n{render(ours, False)}end\n"
        checks += f"module Has_no_more (M : Theirs{same_types}) : Ours = M\n"
    (folder / "both_ways.ml").write_text(checks)
    return run([*fecho, "both_ways.ml"], folder).stderr


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fecho", required=True, type=Path)
    parser.add_argument("modules", nargs="*", help="all of them by default")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        release = run(["ocamlc", "-version"], folder).stdout.strip()
        ocamlc = ["ocamlc", "-w", "-a", "-i", "-I", "+str", "-I", "+unix", "-I", "+dynlink"]
        fecho = [str(arguments.fecho.resolve()), "check", "-w", "-a", "--ocaml", release]
        aliases = [item.name() for item in signature(ocamlc, "Stdlib", folder)
                   if re.match(r"module \w+ =", item.head())]
        modules = arguments.modules or ["Stdlib", *aliases, *OTHER_LIBRARIES]
        problems = {module: compare(module, ocamlc, fecho, folder) for module in modules}
    failed = [module for module in modules if problems[module]]
    for module in failed:
        print(f"FAIL {module} in {release}\n{problems[module]}")
    print(f"{len(modules) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
