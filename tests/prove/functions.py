"""Enumerates small functions. Each family is every combination of a few lists of parts.

A function is its body. Its parameters are those of PARAMETERS that the body names.
"""
import re
from dataclasses import dataclass
from functools import partial
from itertools import permutations, product
from typing import Callable, Iterable, Iterator

PARAMETERS = {
    "x": "int", "y": "int", "z": "int", "p": "int64", "q": "int64", "m": "int32", "n": "int32",
    "a": "int array", "b": "int array", "s": "bytes", "t": "bytes", "c": "cell", "d": "cell",
}
PRELUDE = (
    "type cell = { mutable first : int; mutable second : int } "
    'let name = function Division_by_zero -> "Division_by_zero" | Not_found -> "Not_found" '
    '| Invalid_argument _ -> "Invalid_argument" | _ -> "another exception"'
)
OPERATORS = {"+": "add", "-": "sub", "*": "mul", "/": "div", "mod": "rem",
             "land": "logand", "lor": "logor", "lxor": "logxor"}
SHIFTS = {"lsl": "shift_left", "lsr": "shift_right_logical", "asr": "shift_right"}
COMPARISONS = ["=", "<>", "<", "<=", ">", ">="]
HINTS = ["", "[@inline never]"]


def definition(body: str) -> str:
    named = set(re.findall(r"\b[a-z]\b", body))
    parameters = "".join(f" ({name} : {kind})" for name, kind in PARAMETERS.items()
                         if name in named or (name == "x" and not named & PARAMETERS.keys()))
    return f"let[@inline never] f{parameters} = {body}"


@dataclass(frozen=True)
class Type:
    module: str  # Empty for int.
    bits: int
    suffix: str
    first: str  # Two parameters.
    second: str

    @property
    def greatest(self) -> int:
        return (1 << self.bits - 1) - 1

    @property
    def least(self) -> int:
        return -1 << self.bits - 1

    def literal(self, number: int) -> str:
        number = (number - self.least) % (1 << self.bits) + self.least
        return f"({number}{self.suffix})" if number < 0 else f"{number}{self.suffix}"

    def apply(self, operator: str, left: str | int, right: str | int) -> str:
        if isinstance(left, int):
            left = self.literal(left)
        if isinstance(right, int):
            right = str(right) if operator in SHIFTS else self.literal(right)
        if self.module and operator not in COMPARISONS:
            return f"({self.module}.{(OPERATORS | SHIFTS)[operator]} {left} {right})"
        return f"({left} {operator} {right})"

    def convert(self, source: "Type", value: str) -> str:
        if source == self:
            return value
        if not source.module:
            return f"({self.module}.of_int {value})"
        if not self.module:
            return f"({source.module}.to_int {value})"
        return f"(Int64.{'of' if self.bits == 64 else 'to'}_int32 {value})"

    def edges(self) -> list[int]:
        """Where immediates, halves of words and the type itself end."""
        powers = [1 << bit for bit in (8, 27, 30, 31, 32, 61, 62) if bit < self.bits - 1]
        return ([0, 1, 2, 3, 4, 5, 7, 10, -1, -2, -3, -8, self.greatest, self.least, self.least + 1]
                + [number for power in powers for number in (power - 1, power, -power)])

    def counts(self) -> list[int]:
        return sorted({count for count in (0, 1, 2, 3, 8, 30, 31, 32, 33, self.bits - 2,
                                           self.bits - 1) if count < self.bits})


Step = Callable[[str], str]


def step(kind: Type, operator: str, number: int) -> Step:
    return lambda value: kind.apply(operator, value, number)


def steps(kind: Type, numbers: dict[str, list[int]]) -> list[Step]:
    return [step(kind, operator, number) for operator in numbers for number in numbers[operator]]


def same(value: str) -> str:
    return value


def perhaps(kind: Type, numbers: dict[str, list[int]]) -> list[Step]:
    return [same, *steps(kind, numbers)]


def guarded(test: str, value: str) -> str:
    """Raising keeps the test a branch."""
    return f"(if {test} then {value} else raise Not_found)"


def chains(start: Iterable[str], *links: list[Step]) -> list[str]:
    values = list(start)
    for link in links:
        values = [apply(value) for value in values for apply in link]
    return values


class Enumerator:
    def __init__(self, word_bits: int) -> None:
        self.int = Type("", word_bits - 1, "", "x", "y")
        self.types = [self.int, Type("Int32", 32, "l", "m", "n")]
        # A narrower machine has Int64 only as a library on pairs of Int32.
        if word_bits == 64:
            self.types.append(Type("Int64", 64, "L", "p", "q"))

    def converted(self, kind: Type) -> list[str]:
        """The first parameter of each type, as a value of this one."""
        return [kind.convert(source, source.first) for source in self.types]

    @staticmethod
    def common_steps(kind: Type) -> list[Step]:
        top = kind.bits - 1
        return steps(kind, {
            "+": [1, -2, kind.greatest], "*": [2, 3, -1, 12, 1 << 30], "/": [2, 3, 8, -4],
            "mod": [2, 7, 8], "land": [1, 6, 255, -4, 0x7FFFFFFF, 0xFFFFFFFF],
            "lor": [1, 6], "lxor": [1, -1],
            "lsl": [1, 3, top], "lsr": [1, 9, top], "asr": [1, 9, top],
        }) + [lambda value: kind.apply("-", 3, value)]

    def ranges(self, kind: Type) -> list[str]:
        """Values of which something is known."""
        own = chains([kind.first], steps(kind, {
            "land": [3], "mod": [3], "/": [4], "lsr": [1, kind.bits - 2], "asr": [1, kind.bits - 2],
        }))
        ints = ["x", "(x land 3)", "(Bytes.get_uint8 s 0)", "(Array.length a)", "(compare x y)"]
        return list(dict.fromkeys(own + [kind.convert(self.int, value) for value in ints]))

    # Families

    def variables(self) -> Iterator[str]:
        """Each operation, on variables."""
        for kind in self.types:
            first, second = kind.first, kind.second
            for operator in [*OPERATORS, *COMPARISONS]:
                yield kind.apply(operator, first, second)
                yield kind.apply(operator, first, first)
            for operator in SHIFTS:
                # Core does not know that a count over 31 is too large for an Int32.
                yield kind.apply(operator, first, "(y land 31)" if kind.bits == 32 else "y")
            yield from self.converted(kind)
            yield from (f"{name} {first} {second}" for name in ("compare", "min", "max"))
        yield from ["abs x", "- x", "lnot x", "succ x", "pred x", "not (x < y)", "Array.length a",
                    "Bytes.length s", "a.(x)", "a.(x) <- y", "c.second <- c.first"]
        for size in ("uint8", "uint16_le"):
            yield from (f"Bytes.get_{size} s x", f"Bytes.set_{size} s x y")
        for kind in self.types[1:]:
            yield f"Bytes.get_int{kind.bits}_le s x"
            yield f"Bytes.set_int{kind.bits}_le s x {kind.first}"
        for value in ("x", "m", "a", "(x + 1)", "(Some x)"):
            yield f"Obj.is_int (Obj.repr {value})"

    def operations(self) -> Iterator[str]:
        """One operation, on a variable and an edge constant."""
        for kind in self.types:
            for operator, number in product([*OPERATORS, *COMPARISONS], kind.edges()):
                yield kind.apply(operator, kind.first, number)
                yield kind.apply(operator, number, kind.first)
            for operator in SHIFTS:
                for count in range(kind.bits):
                    yield kind.apply(operator, kind.first, count)
                for number in kind.edges():
                    yield kind.apply(operator, number, "(y land 31)")
            for operator, divisor in product(("/", "mod"), [*range(6, 26), 100, 641, 1000003]):
                yield kind.apply(operator, kind.first, divisor)

    def constants(self) -> Iterator[str]:
        """One operation on constants, which one of the two folders sees."""
        for kind in self.types:
            numbers = [0, 1, -1, 2, -7, 1 << 30, kind.greatest, kind.least]
            for left in numbers:
                for operator, right in product([*OPERATORS, *COMPARISONS], numbers):
                    yield kind.apply(operator, left, right)
                for operator, count in product(SHIFTS, kind.counts()):
                    yield kind.apply(operator, left, count)
                yield from (other.convert(kind, kind.literal(left)) for other in self.types)
                # Only SSA sees that x - x is 0.
                hidden = kind.apply("+", kind.apply("-", kind.first, kind.first), left)
                yield from (apply(hidden) for apply in self.common_steps(kind))

    def compositions(self) -> Iterator[str]:
        """Two operations in a row, perhaps with a conversion between them."""
        for source, kind in product(self.types, repeat=2):
            inner = chains([source.first], self.common_steps(source))
            values = [kind.convert(source, value) for value in inner]
            yield from chains(values, [same, *self.common_steps(kind)])

    def combinations(self) -> Iterator[str]:
        """An operation on the results of two others."""
        for kind in self.types:
            sides = perhaps(kind, {"+": [3], "lsl": [1], "lsr": [2, 3], "land": [7], "lor": [4]})
            for left, right, operator in product(sides, sides, [*OPERATORS, "<", "="]):
                yield kind.apply(operator, left(kind.first), right(kind.second))
            counts = ["(y land 7)", "(y + 1)", "(2 * y)"]
            for side, operator, count in product(sides, SHIFTS, counts):
                yield kind.apply(operator, side(kind.first), count)
            halves = product(("lsr", "asr"), (2, 8, kind.bits - 2), (-1, 0, 1))
            for (shift, right_by, gap), operator in product(halves, ("lor", "lxor", "+")):
                for other in (kind.first, kind.second):
                    yield kind.apply(operator, kind.apply(shift, kind.first, right_by),
                                     kind.apply("lsl", other, kind.bits - right_by + gap))
            for scale, offset in product((1, 2, 4, 8, 16), (0, 1, -5, 1 << 28)):
                scaled = kind.apply("*", kind.apply("+", kind.second, offset), scale)
                yield kind.apply("+", kind.apply("+", kind.first, scaled), offset)

    def ranged_operations(self) -> Iterator[str]:
        """Operations on a value of known range."""
        for kind in self.types:
            middle = perhaps(kind, {"+": [-1, 2], "*": [2, -1], "lsl": [kind.bits - 2]})
            last = steps(kind, {"/": [2, 3], "mod": [4], "land": [1, 3, 255], "asr": [1],
                                "lsr": [1]})
            last += [partial(other.convert, kind) for other in self.types]
            yield from chains(self.ranges(kind), middle, last)

    def ranged_tests(self) -> Iterator[str]:
        """A value of known range, scaled and moved, is compared with a constant."""
        for kind in self.types:
            yield from chains(self.ranges(kind), perhaps(kind, {"*": [2, 3]}),
                              perhaps(kind, {"+": [1, 2]}),
                              steps(kind, {"<": [0, 3, 4], ">": [1, 2], "=": [0, 3]}))

    def range_ends(self) -> Iterator[str]:
        """Each operation on a range is compared with the numbers near its ends."""
        for kind in self.types:
            starts = chains([kind.first], steps(kind, {"land": [3], "mod": [3]}))
            starts.append(kind.apply("mod", kind.apply("land", kind.first, 7), 3))
            values = chains(starts, perhaps(kind, {
                "/": [2], "mod": [2], "lor": [1, 4], "lxor": [4], "land": [-2], "asr": [1],
                "lsl": [1], "*": [-1]}))
            values += [kind.apply(operator, start, kind.apply("land", kind.second, 2))
                       for start in starts for operator in OPERATORS]
            yield from chains(values, steps(kind, {"<": list(range(-3, 8))}))
            wide = chains([kind.first], steps(kind, {"lsr": [1, 2], "asr": [1], "/": [2]}))
            ends = [kind.greatest, kind.greatest >> 1, kind.least >> 1, 0]
            yield from chains(wide + self.converted(kind), perhaps(kind, {"+": [1], "*": [2]}),
                              steps(kind, {"<": ends, ">": ends}))

    def masked_tests(self) -> Iterator[str]:
        """Tests of bits and remainders, and tests of the results of tests."""
        for kind in self.types:
            values = chains(self.converted(kind), steps(kind, {
                "mod": [2, 3, 8, 1 << 30], "land": [1, 2, 3, 6, -2], "lor": [1], "lxor": [1]}))
            yield from chains(values, steps(kind, {"=": [0, 1], "<>": [0], "<": [0], ">": [0]}))
            for inner, outer, number in product(COMPARISONS, COMPARISONS, (-1, 0, 1)):
                test = kind.apply(inner, kind.first, kind.second)
                yield f"(if {test} then 1 else {number - 1}) {outer} {number}"
                yield f"Bool.to_int {test} {outer} {number}"
                yield f"compare {kind.first} {kind.second} {outer} {number}"

    def nested_tests(self) -> Iterator[str]:
        """A test under another, of the same values or of their neighbours."""
        for kind in self.types:
            scaled = chains(self.converted(kind), perhaps(kind, {"*": [2]}),
                            perhaps(kind, {"+": [1]}))
            pairs = [(value, kind.second) for value in scaled] + [(kind.first, kind.literal(5))]
            tests = product(("<", "<=", "<>"), ("=", "<", ">"), (-1, 0, 1, 2))
            for (left, right), (outer, inner, gap) in product(pairs, tests):
                test = kind.apply(inner, kind.apply("+", "v", gap) if gap else "v", right)
                yield (f"let v = {left} in if {kind.apply(outer, 'v', right)} "
                       f"then {guarded(test, '2')} else {guarded(test, '3')}")
            for outer, inner, limit in product(COMPARISONS, COMPARISONS, (4, 5, 6)):
                test = kind.apply(inner, kind.first, limit)
                yield f"if {kind.apply(outer, kind.first, 5)} then {test} else not {test}"
            divisions = chains([kind.first], steps(kind, {"/": [2, 5], "mod": [4, 5]}))
            for guard, limit, division in product(COMPARISONS, (-1, 0, 1), divisions):
                yield guarded(kind.apply(guard, kind.first, limit), division)
        for first, second, third in product(("<", "<="), ("<", "<="), COMPARISONS):
            for last in ("z", "z - 1", "z + 1"):
                yield guarded(f"x {first} y && y {second} z", guarded(f"x {third} {last}", "1"))

    def matches(self) -> Iterator[str]:
        """Switches, as searches and as tables."""
        arms = [["0"], ["1", "2"], ["-1", "1"], ["2 | 3 | 4"], ["0 | 1", "3 | 4"], ["1 | 3", "2"],
                ["-2", "-1", "0", "1", "2", "3"], ["1", "2 | 3", "5", "6", "8", "9"],
                ["0", "10", "200", "1000"], ["1", "2", "3", "4", "5", "6", "1000"],
                [str(self.int.least), "0", str(self.int.greatest)]]
        values = ["x", "x land 7", "x mod 4", "x + 1", "2 * x", "Bytes.get_uint8 s x",
                  "compare x y", "Bytes.get_uint16_le s 0", "if x < y then 1 else 3"]
        for value, patterns, result in product(values, arms, ("{}", "y + {}", "v * {}")):
            cases = " | ".join(f"{pattern} -> {result.format(7 * index + 2)}"
                               for index, pattern in enumerate(patterns))
            yield f"let v = {value} in match v with {cases} | _ -> 0"

    def bounds(self) -> Iterator[str]:
        """An access under a test, or after another access."""
        indices = ["x", "x + 1", "x - 1", "x land 3", "x mod 4", "2 * x", "0", "2", "x + y",
                   "x lsr 1"]
        blocks = {"a.({})": "Array.length a", "Bytes.get_uint8 s ({})": "Bytes.length s"}
        for access, length in blocks.items():
            guards = [f"x {low} && x {high} {limit}" for low, high, limit in product(
                (">= 0", "> 0", ">= -1"), ("<", "<="), (length, f"{length} - 1", "Array.length b"))]
            guards += [f"x < {length}", f"{length} > 2", f"{length} > 3", f"{length} <> 0",
                       f"{access.format('x')} > 0", f"{access.format('x + 1')} > 0",
                       f"{access.format('3')} > 0", "b.(x) > 0"]
            last = [f"{length} - 1", length, f"x mod {length}"]
            for guard, index in product(guards, indices + last):
                yield f"if {guard} then {access.format(index)} else 0"
            for index in indices + last:
                yield f"try {access.format(index)} with Invalid_argument _ -> y"
                yield f"let v = {access.format(index)} in if y > 0 then v else 0"
        for index in indices:
            for items in ("y; 1; 2", "y; 1; 2; 3", "y; 1; 2; 3; 4"):
                yield f"[| {items} |].({index})"
            yield f"Bytes.get_uint16_le s ({index})"
            for kind in self.types[1:]:
                yield f"Bytes.get_int{kind.bits}_le s ({index})"

    def memory(self) -> Iterator[str]:
        """A load, something that may change it, and another load."""
        loads = ["a.(x)", "a.(0)", "b.(y)", "c.first", "d.second", "Bytes.get_uint8 s x",
                 "Bytes.get_uint16_le s 0"]
        stores = ["a.(x) <- z", "a.(1) <- 5", "b.(x + 1) <- z", "c.first <- z", "d.first <- 1",
                  "c.second <- z", "Bytes.set_uint8 s x z", "Bytes.set_uint8 t 1 (z + 300)",
                  "Bytes.set_uint16_le s 0 z", "ignore (z / y)"]
        around = ["{}", "if z > 0 then {}", "(try {} with _ -> ())",
                  "(let[@inline never] act w = if w <> 7 then {} in act z; act 1)",
                  "(let[@inline never] act w = if w <> 7 then {} in "
                  "let[@inline never] relay w = act w; act 1 in relay z; relay 2)"]
        for load, store, context in product(loads, stores, around):
            yield f"let v = {load} in {context.format(store)}; v - {load}"
            yield f"let v = {load} in {context.format(store)}; if y > 2 then v else 0"
        for first, second in permutations(stores, 2):
            yield f"{first}; {second}; x"
        for kind in self.types[1:]:
            for value in chains([kind.first], perhaps(kind, {"*": [3], "asr": [9]})):
                yield f"Bytes.set_int{kind.bits}_le s 1 {value}; Bytes.get_int32_le s 1"
                yield (f"Bytes.set_uint16_le s x {self.int.convert(kind, value)}; "
                       "Bytes.get_uint8 s 1")

    def loops(self) -> Iterator[str]:
        """Counting in every way over one array."""
        limits = ["0", "1", "x", "Array.length a - 1", "Array.length a", "Array.length b - 1"]
        heads = [f"for i = {first} {way} {last} do {{}} done"
                 for (first, last), way in product(permutations(limits, 2), ("to", "downto"))]
        tests = ["< Array.length a", "<= Array.length a", "<> y", ">= z"]
        for first, test, stride in product(("0", "x"), tests, ("+ 1", "+ 2", "- 1")):
            heads.append(f"let j = ref {first} in while !j {test} do "
                         f"let i = !j in {{}}; j := i {stride} done")
        bodies = ["r := !r + a.(i)", "a.(i + 1) <- i", "r := !r + a.(i - 1)",
                  "if i >= 0 then r := i / 2", "if i < x then r := !r + i mod 4"]
        for head, body in product(heads, bodies):
            yield f"let r = ref 0 in {head.format(body)}; !r"

    def loop_bodies(self) -> Iterator[str]:
        """Two or three statements in a loop, some of which do not change from turn to turn."""
        invariant = ["r := !r + a.(x)", "r := !r + b.(x)", "r := !r + 100 / x", "r := !r + c.first"]
        varying = ["Bytes.set_uint8 s i 1", "a.(i) <- 1", "r := !r + b.(i)", "r := !r + 100 / i",
                   "c.first <- i", "if i = z then raise Not_found", "if i = z then r := a.(x)"]
        bodies = [f"({first}); {last}" for first, last in permutations(invariant + varying, 2)]
        bodies += [f"{first}; ({middle}); {last}"
                   for (first, last), middle in product(permutations(invariant, 2), varying)]
        loops = ["for i = 0 to y do {} done",
                 "try for i = y downto 0 do {} done with Invalid_argument _ -> ()",
                 "let j = ref 0 in while !j < y do let i = !j in {}; incr j done"]
        for loop, body in product(loops, bodies):
            yield f"let r = ref 0 in ({loop.format(body)}); !r"
        for kind, operator in product(self.types, ("+", "lxor")):
            turn = kind.apply(operator, kind.apply("lsl", "!r", 1), kind.second)
            for result in chains(["!r"], perhaps(kind, {"asr": [3], "lsr": [3], "<": [3]})):
                yield f"let r = ref {kind.first} in for i = 0 to z do r := {turn} done; {result}"

    def data(self) -> Iterator[str]:
        """Blocks, references and handlers within a function."""
        made = ["(x, y)", "if x < y then (x, 1) else (2, y)",
                "try (x / y, 1) with Division_by_zero -> (0, x)",
                "let r = ref (x, y) in if z > 0 then r := (snd !r, fst !r); !r",
                "let r = ref x in let v = !r in (try incr r; r := !r / y with _ -> decr r); v, !r"]
        uses = ["fst v - snd v", "if z > 1 then v else (1, 2)", "Some (v, [ snd v ])",
                "match v with (0, w) | (w, 0) -> w | _ -> 7"]
        for value, use in product(made, uses):
            yield f"let v = ({value}) in {use}"
        choices = ["Ok x", "Error y", "Ok 1", "Error (x / y)"]
        opens = ["match v with Ok w -> w | Error w -> w + 1", "match v with Ok w | Error w -> w",
                 "Some v"]
        for (first, second), use, hint in product(permutations(choices, 2), opens, HINTS):
            yield (f"let{hint} g u = if u > 0 then {first} else {second} in "
                   f"let v = g z in ignore (g x); {use}")

    def lending(self) -> Iterator[str]:
        """A mutable block is lent to a function: before or in a loop, in tail position or not."""
        blocks = {
            "ref x": ["!r", "incr r; !r", "let v = !r in r := u; v"],
            "{ first = x; second = 1 }": ["r.second <- r.first; r.first <- u; r.second"],
            "ref []": ["r := u :: !r; match !r with [ v ] -> v | _ -> 0"],
            "(x, y)": ["fst r - snd r + u"],
        }
        calls = ["g r y", "g r y - g r 2", "for i = 0 to y do c.first <- g r i done; 0",
                 "if y > 0 then g r y else 0", "let[@inline never] h u = g r u in h 1 - h y",
                 "let k = ref r in g !k y - g r 1", "g (if y > 0 then r else {}) 1 - g r y"]
        for (block, uses), call, hint in product(blocks.items(), calls, HINTS):
            for use in uses:
                yield (f"let{hint} g r u = {use} in ignore (Sys.opaque_identity (g ({block}) z)); "
                       f"let r = {block} in {call.replace('{}', f'({block})')}")

    def calls(self) -> Iterator[str]:
        """Local functions, by what they do and by how they are called."""
        bodies = ["u - w", "u / w", "u * 2 + z", "c.first <- u; w", "c.first + u",
                  "if u < w then raise Not_found else u",
                  "if u <= 0 then 100 / w else g (u - 1) (w + 1)"]
        calls = ["g x y + g y 3", "g x 1 - g y 1", "g x 1 - g y 2", "ignore (g x y); g y x",
                 "if z > 0 then g x y else g y x",
                 "if z > 0 then g x y else try g y x with _ -> 5",
                 "if z > 0 then try g y x with _ -> 5 else g x y",
                 "try if z > 0 then g x y else raise Not_found with _ -> g y x",
                 "(try g x y with _ -> 5) + g y 1", "let h = g x in h y - h 1",
                 "let[@inline never] twice h u = h u 1 - h 2 u in twice g x + twice ( + ) y"]
        contexts = ["{}", "x - (if y > 1 then {} else 0)"]
        for body, call, hint, context in product(bodies, calls, HINTS, contexts):
            yield context.format(f"let{hint} rec g u w = {body} in {call}")
        others = ["g (u, w) = (w, u + z) in let u, w = g (g (x, y)) in u - w",
                  "g u = if u > z then Some (u + 1) else None in "
                  "match g x, g y with Some u, None -> u | None, Some w -> - w | _ -> 0",
                  "g u = (u, u) in let v = (x, y) in let w = g z in (v, w, g x, [ x ])",
                  "g u = Int32.add u m in Int32.sub (g n) (g 1l)"]
        for text, hint in product(others, HINTS):
            yield f"let{hint} {text}"

    def currying(self) -> Iterator[str]:
        """A function does something and gives a function, which is applied sooner or later."""
        effects = ["()", "c.first <- u", "ignore (100 / u)"]
        results = ["fun w -> u - w", "let v = c.first in fun w -> c.first <- w; v",
                   "if u > 0 then fun w -> w / u else fun w -> 100 / w"]
        uses = ["g x y + g y 1", "let h = g x in c.first <- y; g y 1 + h y",
                "let h = g x in h y + h 1 + g y 1", "let h = g x in try h y with _ -> g y 1",
                "match g x with h -> h y | exception _ -> g y 1"]
        for effect, result, use, hint in product(effects, results, uses, HINTS):
            yield f"let{hint} g u = {effect}; {result} in {use}"

    def recursion(self) -> Iterator[str]:
        """Functions that call themselves: in tail position, under a constructor, or neither."""
        turns = ["go (i - 1) u w", "go (i - 1) w u", "go (i - 1) (u + w) u", "1 + go (i - 1) w u",
                 "go (i - 1) w u - u", "(try go (i - 1) (u / w) u with Division_by_zero -> i)",
                 "(c.first <- u; let v = go (i - 1) w i in c.first + v)"]
        for turn, result, hint in product(turns, ("u", "u - w + z"), HINTS):
            yield f"let{hint} rec go i u w = if i <= 0 then {result} else {turn} in go z x y + 1"
        items = ["i", "a.(i)", "c.first", "(c.first <- i; x / i)"]
        for early, late, cells in product(items, items, ("v :: rest", "u :: v :: rest")):
            yield (f"let rec go i = if i >= y then [] else let u = {early} in "
                   f"let rest = go (i + 1) in let v = {late} in {cells} in go z")

    def pressure(self) -> Iterator[str]:
        """More values than registers, across what takes registers of its own."""
        call = "let[@inline never] g u w = {} in "
        middles = [("", value) for value in ("x", "x / y", "x mod 7", "x lsl (y land 7)", "a.(x)",
                                             "if x < y then v0 / z else v1")]
        middles += [(call.format("u - w"), "g v1 v0 + g y x"),
                    (call.format("u - w"), "if z > 0 then g y x + g x 1 else 0"),
                    (call.format("[ u; w ]"), "(match g y x with [] -> 0 | u :: _ -> u) + a.(0)"),
                    (call.format("u / w"), "try g y x with Division_by_zero -> g v0 3")]
        for count, (prefix, middle) in product((2, 6, 11, 14, 20), middles):
            names = [f"v{index}" for index in range(count)]
            loads = "".join(f"let {name} = Sys.opaque_identity (x + {index}) in "
                            for index, name in enumerate(names))
            total = " + ".join(f"{2 * index + 3} * {name}" for index, name in enumerate(names))
            yield f"{prefix}{loads}let v = {middle} in v + {total}"
            for first, *rest in (names[1:] + names[:1], names[::-1]):
                yield (f"{prefix}let rec go i {' '.join(names)} = if i = 0 then {total} else "
                       f"let v = {middle} in go (i - 1) (v + {first}) {' '.join(rest)} in "
                       f"{loads}go z {' '.join(names)}")

    def casts(self) -> Iterator[str]:
        """A record is also used as an array. These come last, as a cast weakens its whole file."""
        places = ["c.first", "c.second", "(Obj.magic c : int array).(x)"]
        for load, store in product(places, repeat=2):
            yield f"c.first <- 1; let v = {load} in {store} <- y; v - {load}"


FAMILIES = ["variables", "operations", "constants", "compositions", "combinations",
            "ranged_operations", "ranged_tests", "range_ends", "masked_tests", "nested_tests",
            "matches", "bounds", "memory", "loops", "loop_bodies", "data", "lending", "calls",
            "currying", "recursion", "pressure", "casts"]


def family(name: str, word_bits: int) -> list[str]:
    """The definitions of a family, each once."""
    bodies: Iterator[str] = getattr(Enumerator(word_bits), name)()
    return [definition(body) for body in dict.fromkeys(bodies)]
