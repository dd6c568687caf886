#!/usr/bin/env python3
"""Plants the faults of mutants.txt one at a time, and counts those that the prover or the random
programs find. No hand-written test is run. See docs/proving.md."""
import argparse
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LEAST_SCORE = 0.9
PROGRAMS = 1800
PROOF_SECONDS = 1000  # Several times what all the proofs take.
MEMORY_BYTES = 24 << 30

# The prover's families that are likeliest to find a fault, by a pattern for the file's path.
LIKELY_FAMILIES = {
    r"/(fold_|facts|algebra|range|reduce|narrow|from_prim)":
        "variables lending masked_tests range_ends combinations operations constants "
        "ranged_tests ranged_operations compositions",
    r"/back/(ssa|x86_64)/":
        "masked_tests matches memory bounds nested_tests loop_bodies loops combinations casts",
    r"": "data lending calls currying recursion pressure memory",
}


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    edits: list[tuple[str, str]]

    def source(self) -> str:
        """Raises LookupError if the file has changed under the mutant."""
        path = ROOT / self.file
        text = path.read_text() if path.exists() else ""
        for old, new in self.edits:
            found = list(re.finditer(r"\s+".join(map(re.escape, old.split())), text))
            if len(found) != 1:
                raise LookupError(f"{self.name}: {self.file} has `{old}` {len(found)} times")
            text = text[:found[0].start()] + new + text[found[0].end():]
        return text


def read_mutants() -> list[Mutant]:
    mutants = []
    for paragraph in Path(__file__).with_name("mutants.txt").read_text().split("\n\n"):
        heading, *lines = paragraph.splitlines()
        if not heading.startswith("#"):
            name, file = heading.split()
            edits = [(old[2:], new[2:]) for old, new in zip(lines[::2], lines[1::2], strict=True)]
            mutants.append(Mutant(name, file, edits))
    return mutants


def count_stale(mutants: list[Mutant]) -> int:
    stale = 0
    for mutant in mutants:
        try:
            mutant.source()
        except LookupError as error:
            print(error)
            stale += 1
    return stale


@dataclass(frozen=True)
class Net:
    name: str
    command: tuple[str, ...]  # In which {} stands for a build folder.
    cpu_seconds: int  # For each process. Past that, a mutant has made the compiler loop.

    def run(self, build: Path, *more: str) -> subprocess.CompletedProcess[str]:
        command = ["prlimit", f"--cpu={self.cpu_seconds}", f"--data={MEMORY_BYTES}", "--core=0"]
        command += [word.replace("{}", str(build)) for word in self.command]
        return subprocess.run([*command, *more], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, errors="replace", check=False)


def proofs(cache: Path, *choice: str, cpu_seconds: int = PROOF_SECONDS) -> Net:
    return Net("prove", (str(ROOT / "tests/prove/prove.py"), "--build", "{}", "-j1", "--first",
                         "--answers", str(cache / "answers"), *choice), cpu_seconds)


def programs(cache: Path, way: str) -> Net:
    return Net("random", (str(ROOT / "tests/random/programs.py"), "--fecho", "{}/bin/fecho", "-j1",
                          "--cache", str(cache / "programs"), "--count", str(PROGRAMS), "--quick",
                          "--ways", way), PROOF_SECONDS)


@dataclass(frozen=True)
class Laboratory:
    build: Path
    compiler: list[str]
    is_thorough: bool

    def nets(self, mutant: Mutant) -> list[Net]:
        cache = self.build / "mutants"
        likely = next(families for pattern, families in LIKELY_FAMILIES.items()
                      if re.search(pattern, mutant.file))
        nets = [proofs(cache, "--part", "0.02", cpu_seconds=PROOF_SECONDS // 30),
                proofs(cache, "--bits", "64", *likely.split()), programs(cache, "O")]
        return nets + [programs(cache, "verify"), proofs(cache)] if self.is_thorough else nets

    def check(self, net: Net) -> None:
        """It must pass the sound compiler. This also fills its cache."""
        done = net.run(self.build, *["--record"] * (net.name == "prove"))
        if done.returncode != 0:
            sys.exit(f"{done.stdout}{net.name} fails with no fault planted")

    def plant(self, mutant: Mutant, folder: Path) -> None:
        """The mutant's object comes first, so the linker leaves the sound one in its archive."""
        source, planted = folder / "mutant.c", folder / "mutant.o"
        source.write_text(mutant.source())
        subprocess.run([*self.compiler, "-w", "-c", source, "-o", planted], cwd=ROOT, check=True)
        (folder / "lib").symlink_to(self.build / "lib")
        archives = [self.build / "obj/libcompiler.a", self.build / "lib/fecho/libfecho.a"]
        for program, objects in [("bin/fecho", "src/cli/main.c.o"),
                                 ("tests/prove/checker", "tests/prove/*.o")]:
            (folder / program).parent.mkdir(parents=True)
            subprocess.run([*self.compiler, planted, *self.build.glob(f"obj/{objects}"), *archives,
                            "-lm", "-ldl", "-pthread", "-s", "-o", folder / program], check=True)

    def finder(self, mutant: Mutant) -> str | None:
        """The name of the net that finds it. A query that is left undecided finds nothing."""
        with tempfile.TemporaryDirectory() as folder:
            self.plant(mutant, Path(folder))
            for net in self.nets(mutant):
                done = net.run(Path(folder))
                if done.returncode != 0 and " 0 wrong," not in done.stdout:
                    (self.build / "mutants" / f"{mutant.name}.txt").write_text(done.stdout)
                    print(f"found by {net.name:6} {mutant.name}", flush=True)
                    return net.name
        print(f"SURVIVED        {mutant.name}", flush=True)
        return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="MUTANT", help="by default, all")
    parser.add_argument("--check", action="store_true", help="only see that each still applies")
    parser.add_argument("--thorough", action="store_true", help="try every proof, and --verify")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--compiler", default="cc -Isrc -I.", help="with its options")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count() or 1)
    options = parser.parse_args()
    mutants = [mutant for mutant in read_mutants()
               if mutant.name in options.names or not options.names]
    if len(mutants) < len(set(options.names)):
        parser.error("there is no such mutant")
    stale = count_stale(mutants)
    if stale or options.check:
        print(f"{len(mutants) - stale} passed, {stale} failed")
        return int(stale > 0)

    build = options.build.resolve()
    (build / "mutants").mkdir(exist_ok=True)
    laboratory = Laboratory(build, shlex.split(options.compiler), options.thorough)
    for net in dict.fromkeys(net for mutant in mutants for net in laboratory.nets(mutant)):
        laboratory.check(net)
    with ThreadPoolExecutor(options.jobs) as pool:
        finders = list(pool.map(laboratory.finder, mutants))
    score = 1 - finders.count(None) / len(mutants)
    print(f"{len(mutants)} planted: {finders.count('prove')} found by proofs, "
          f"{finders.count('random')} by random programs, {finders.count(None)} survived; "
          f"{score:.1%} found")
    return int(score < LEAST_SCORE)


if __name__ == "__main__":
    sys.exit(main())
