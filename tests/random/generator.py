"""Random well-typed OCaml programs with effects. Every one ends."""

from __future__ import annotations

import random
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

PRELUDE = """\
type vec = { x : float; y : float }
type 'a cell = { mutable item : 'a; mutable hits : int; id : int }
type 'a tree = Leaf | Stub | One of 'a | Fork of 'a tree * 'a * 'a tree
type _ kind = Int : int kind | Real : float kind | Long : int64 kind
exception Stop
exception Code of int
let trace n = print_int n; print_char ' '; n
let show_float x = if x <> x then "nan" else Printf.sprintf "%h" x
let show_list f l = "[" ^ String.concat ";" (List.map f l) ^ "]"
let rec show_tree f = function
  | Leaf -> "L" | Stub -> "S" | One a -> "O" ^ f a
  | Fork (l, a, r) -> "(" ^ show_tree f l ^ f a ^ show_tree f r ^ ")"
let rec take n = function a :: rest when n > 0 -> a :: take (n - 1) rest | _ -> []
let cut s = if String.length s > 20 then String.sub s 0 20 else s
let round x = if abs_float x < 1e9 then int_of_float x else 0
let twice f a = f (f a)
let compose f g a = f (g a)
let rec fold_tree f acc = function
  | Leaf | Stub -> acc | One a -> f acc a
  | Fork (l, a, r) -> fold_tree f (f (fold_tree f acc l) a) r
let pick : type a. a kind -> int -> a = fun k n ->
  match k with Int -> n | Real -> float n | Long -> Int64.of_int n
let report f = print_endline (try f () with e -> match e with
  | Stop -> "Stop" | Code n -> "Code " ^ string_of_int n | e -> Printexc.to_string e)
"""


@dataclass(frozen=True)
class Type:
    name: str
    args: tuple[Type, ...] = ()

    def holds_functions(self) -> bool:
        return self.name == "fun" or any(a.holds_functions() for a in self.args)

    def __str__(self) -> str:
        if self.name in ("fun", "pair"):
            return f"({self.args[0]} {'->' if self.name == 'fun' else '*'} {self.args[1]})"
        return f"({self.args[0]} {self.name})" if self.args else self.name


INT, BOOL, FLOAT = Type("int"), Type("bool"), Type("float")
LONG, SHORT, STRING, VEC = Type("int64"), Type("int32"), Type("string"), Type("vec")


def of(name: str, *args: Type) -> Type:
    return Type(name, args)


# For each type: its simplest value, and a function that shows one. {0} and {1} are the same for
# its arguments.
BASICS = {
    "int": ("1", "string_of_int"),
    "bool": ("true", "string_of_bool"),
    "float": ("1.5", "show_float"),
    "unit": ("()", '(fun () -> "()")'),
    "int64": ("3L", "Int64.to_string"),
    "int32": ("5l", "Int32.to_string"),
    "string": ('"a"', "Fun.id"),
    "vec": ("{{ x = 1.; y = 2. }}", "(fun v -> show_float v.x ^ show_float v.y)"),
    "list": ("[{0}]", "(show_list {0})"),
    "array": ("[|{0}|]", "(fun a -> show_list {0} (Array.to_list a))"),
    "option": ("(Some {0})", '(function None -> "N" | Some a -> "S" ^ {0} a)'),
    "tree": ("(One {0})", "(show_tree {0})"),
    "ref": ("(ref {0})", "(fun r -> {0} !r)"),
    "cell": ("{{ item = {0}; hits = 0; id = 0 }}", "(fun c -> {0} c.item ^ string_of_int c.hits)"),
    "pair": ("({0}, {1})", '(fun (a, b) -> {0} a ^ "," ^ {1} b)'),
    "fun": ("(fun _ -> {1})", ""),
}
LITERALS = {
    "int": ["0", "1", "2", "3", "7", "(-1)", "(-8)", "64", "255", "max_int", "min_int"],
    "bool": ["true", "false"],
    "float": ["0.", "(-0.)", "1.", "0.1", "(-2.5)", "1e308", "nan", "infinity"],
    "int64": ["0L", "1L", "(-1L)", "12345678901L", "Int64.min_int", "Int64.max_int"],
    "int32": ["0l", "1l", "(-1l)", "77l", "Int32.min_int", "Int32.max_int"],
    "string": ['""', '"a"', '"ab"', '"seven77"', '"eight888"', '"a longer string"'],
    "list": ["[]"], "option": ["None"], "tree": ["Leaf", "Stub"], "array": ["[||]"],
}


def simplest(t: Type) -> str:
    return BASICS[t.name][0].format(*map(simplest, t.args))


def shower(t: Type) -> str:
    if t.name == "fun":
        return f"(fun f -> {shower(t.args[1])} (f {simplest(t.args[0])}))"
    return BASICS[t.name][1].format(*map(shower, t.args))


@dataclass
class Node:
    """An expression: text, with nodes for its parts."""

    type: Type
    parts: list[str | Node]

    def __str__(self) -> str:
        return "(" + "".join(map(str, self.parts)) + ")"

    def walk(self) -> Iterator[Node]:
        yield self
        for part in self.parts:
            if isinstance(part, Node):
                yield from part.walk()


Scope = tuple[tuple[str, Type], ...]

# A rule is text with holes. <T> is an expression of type T, and <T|a:U,b:V> one with the variables
# a and b in scope; $a is such a variable. R is the rule's own type, X and Y are its arguments, and
# A and B are types chosen at random (D has no function in it). T.list applies a constructor, T*U
# is a pair, T~U a function, and @T writes T out.
ANY_TYPE = [
    "let $a = <A> in <R|a:A>",
    "let $a = <A> in <R|a:A>",
    "let $a = <D.ref> in <unit|a:D.ref>; <R|a:D.ref>",
    "let $a = <A> and $b = <B> in <R|a:A,b:B>",
    "let ($a, $b) = <A*B> in <R|a:A,b:B>",
    "let $f $a = <B|a:A> in <R|f:A~B>",
    "let[@inline never] $f $a = <R|a:A> in ignore ($f <A>); $f <A|f:A~R>",
    "let $f $a $b = <R|a:A,b:B> in if <bool> then $f <A> <B> else let $g = $f <A> in $g <B|g:B~R>",
    "let $f ?($a = <A>) ~$b () = <R|a:A,b:B> in if <bool> then $f ~$b:<B> () "
    "else $f ~$a:<A> ~$b:<B> ()",
    "if <bool> then <R> else <R>",
    "<unit>; <R>",
    "<A~R> <A>",
    "<A~B~R> <A> <B>",
    "match <A.option> with None -> <R> | Some $a -> <R|a:A>",
    "match <A.list> with [] -> <R> | [$a] when <bool|a:A> -> <R|a:A> "
    "| $a :: $b -> <R|a:A,b:A.list>",
    "match <A.tree>, <bool> with (One $a, _ | Fork (Leaf, $a, _), true) -> <R|a:A> "
    "| Fork ($b, _, _), _ -> <R|b:A.tree> | Stub, false -> <R> | _ -> <R>",
    "match <int> with 0 -> <R> | 1 | 2 | 7 -> <R> | -1 -> <R> | $a -> <R|a:int>",
    'match <string> with "" -> <R> | "ab" | "eight888" -> <R> | _ -> <R>',
    "match <A> with $a -> <R|a:A> | exception Stop -> <R>",
    "try <R> with Stop -> <R> | Code $a -> <R|a:int>",
    "try <R> with Invalid_argument _ | Division_by_zero | Failure _ -> <R>",
    "let exception $F of @A in try (if <bool> then raise ($F <A>)); <R> with $F $a -> <R|a:A>",
    "if <bool> && <bool> && <bool> then raise (if <bool> then Stop else Code <int>) else <R>",
    "let rec $f $n $a = if $n = 0 then $a else $f ($n - 1) <R|a:R,n:int> in $f 3 <R>",
    "let rec $f $n $a $b = if $n = 0 || <bool|a:A> then <R|a:A,b:B> "
    "else $f ($n - 1) <A|a:A,b:B> <B|a:A,b:B> in $f 3 <A> <B>",
    "let rec $f $n = if $n = 0 then <R> else let $a = $f ($n - 1) in <R|a:R,n:int> in $f 3",
    "let rec $f $g $n = if $n = 0 then <R> else let $a = $f $g ($n - 1) in $g $a in $f <R~R> 2",
    "let rec $f $n $a = if $n = 0 then <R|a:A> else $g ($n - 1) <B|a:A> "
    "and $g $n $b = if $n = 0 then <R|b:B> else $f ($n - 1) <A|b:B> in "
    "if <bool> then $f 3 <A> else $g 2 <B>",
    "let rec $f $n $k = if $n = 0 then $k <A> else $f ($n - 1) (fun $a -> $k <A|a:A>) in "
    "$f 2 <A~R>",
    "let rec $f $n = <unit|n:int>; if $n = 0 then <A~R> else let $b = <B> in "
    "fun $a -> $f ($n - 1) <A|a:A,b:B> in $f 2 <A>",
    "List.fold_left (fun $a $b -> <R|a:R,b:A>) <R> <A.list>",
    "Array.fold_left (fun $a $b -> <R|a:R,b:D>) <R> <D.array>",
    "fold_tree (fun $a $b -> <R|a:R,b:A>) <R> <A.tree>",
    "twice <R~R> <R>",
    "compose <A~R> <B~A> <B>",
    "fst <R*A>",
    "Sys.opaque_identity <R>",
    "let $a = lazy <R> in <unit>; ignore (Lazy.force $a); Lazy.force $a",
    "let module $F (M : sig type t val v : t val f : t -> t val out : t -> @R end) = struct "
    "let $n = <int> let run () = M.out (if <bool|n:int> then M.f M.v else twice M.f M.v) end in "
    "let module $G = $F (struct type t = @A let v = <A> let f = <A~A> let out = <A~R> end) in "
    "let module $K = $F (struct type t = @B let v = <B> let f = <B~B> let out = <B~R> end) in "
    "ignore ($G.run ()); $K.run ()",
]
WITHOUT_FUNCTIONS = [
    "! <R.ref>", "<R.cell>.item", "<R.array>.(<int> land 1)", "min <R> <R>",
    "let $a = ref <R> in for $n = 0 to <int> land 3 do $a := <R|a:R.ref,n:int> done; ! $a",
    "let $a = ref <R> in (try $a := <R|a:R.ref>; <unit|a:R.ref>; $a := <R|a:R.ref> "
    "with Stop | Code _ | Division_by_zero -> ()); ! $a",
]


def operators(pattern: str, names: str) -> list[str]:
    return [pattern.replace("OP", name) for name in names.split()]


def boxed_rules(module: str) -> list[str]:
    return (operators(f"{module}.OP <R> <R>", "add sub mul div rem logand logor logxor")
            + operators(f"{module}.OP <R> (<int> land 31)",
                        "shift_left shift_right shift_right_logical")
            + [f"{module}.of_int <int>", f"{module}.neg <R>"])


BY_TYPE = {
    "int": operators("<int> OP <int>", "+ + - * / mod land lor lxor")
    + operators("<int> OP (<int> land 31)", "lsl lsr asr")
    + ["trace <int>", "trace <int>", "<int> / 7", "<int> mod 8", "round <float>", "compare <D> <D>",
       "List.length <A.list>", "Array.length <D.array>", "String.length <string>",
       "Char.code <string>.[<int> land 3]", "Int64.to_int <int64>", "Int32.to_int <int32>",
       "<D.cell>.hits", "Hashtbl.hash <int*string>", "pick Int <int>"],
    "bool": operators("<D> OP <D>", "= <> < <= > >=")
    + operators("<int> OP <int>", "= < >=")
    + ["not <bool>", "<bool> && <bool>", "<bool> || <bool>", "List.mem <D> <D.list>",
       "List.exists <A~bool> <A.list>", "<int.ref> == <int.ref>", "compare <D> <D> = 0",
       "let $a = (trace 0, <A>) in <int*A|a:int*A> == $a",
       "let $a = { x = float (trace 0); y = <float> } in <vec|a:vec> == $a"],
    "float": operators("<float> OP <float>", "+. -. *. /.")
    + ["float <int>", "-. <float>", "abs_float <float>", "sqrt <float>", "<vec>.x", "<vec>.y",
       "Int64.to_float <int64>", "pick Real <int>"],
    "unit": ["ignore (trace <int>)", "<D.ref> := <D>", "<D.array>.(<int> land 1) <- <D>",
             "let $a = <D.cell> in $a.item <- <D>; $a.hits <- $a.hits + 1",
             "if <bool> then <unit>", "List.iter <A~unit> <A.list>", "print_string <string>",
             "for $n = 2 downto <int> land 3 do <unit|n:int> done",
             "let $n = ref 0 in while ! $n < 3 && <bool> do incr $n; <unit> done"],
    "int64": boxed_rules("Int64") + ["Int64.of_int32 <int32>", "pick Long <int>"],
    "int32": boxed_rules("Int32") + ["Int64.to_int32 <int64>"],
    "string": ["cut (<string> ^ <string>)", 'Printf.sprintf "%d:%s" <int> (cut <string>)'],
    "vec": ["{ x = <float>; y = <float> }", "{ <vec> with y = <float> }"],
    "list": ["<X> :: take 3 <R>", "[<X>; <X>]", "List.map <A~X> <A.list>", "List.rev <R>",
             "List.filter <X~bool> <R>", "take 4 (<R> @ <R>)",
             "let rec $f $n = if $n = 0 then <R> else if <bool|n:int> then $f ($n - 1) "
             "else let $a = <X|n:int> in $a :: $f ($n - 1) in take 4 ($f 3)"],
    "array": ["[|<X>; <X>|]", "Array.make 2 <X>", "Array.init 3 <int~X>",
              "Array.map <D~X> <D.array>", "Array.of_list <X.list>"],
    "option": ["Some <X>", "if <bool> then None else Some <X>", "Option.map <A~X> <A.option>"],
    "tree": ["One <X>", "Fork (One <X>, <X>, Leaf)", "Fork (Leaf, <X>, Stub)"],
    "ref": ["ref <X>"],
    "cell": ["{ item = <X>; hits = <int>; id = 1 }"],
    "pair": ["<X>, <Y>"],
    "fun": ["fun $a -> <Y|a:X>", "fun $a -> <Y|a:X>", "<A~X~Y> <A>"],
}


class Generator:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.names = 0

    def type(self, depth: int, functions: bool = True) -> Type:
        if depth == 0 or self.rng.random() < 0.55:
            return self.rng.choice([INT, INT, INT, FLOAT, FLOAT, BOOL, LONG, SHORT, STRING, VEC])
        name = self.rng.choice(["list", "option", "tree", "ref", "cell", "array", "pair", "pair"]
                               + ["fun"] * functions)
        # A function in a mutable place could call itself for ever.
        functions = functions and name not in ("ref", "cell", "array")
        count = 2 if name in ("pair", "fun") else 1
        return Type(name, tuple(self.type(depth - 1, functions) for _ in range(count)))

    def leaf(self, t: Type, scope: Scope) -> Node:
        names = [name for name, other in scope if other == t]
        if names and self.rng.random() < 0.85:
            return Node(t, [self.rng.choice(names[-3:])])
        for name, other in reversed(scope):
            if other.args[-1:] == (t,) and self.rng.random() < 0.7:
                if other.name == "ref":
                    return Node(t, ["!" + name])
                if other.name == "pair":
                    return Node(t, ["snd " + name])
                if other.name == "fun":
                    return Node(t, [name, self.leaf(other.args[0], scope)])
        if t.name in LITERALS and (not t.args or self.rng.random() < 0.2):
            return Node(t, [self.rng.choice(LITERALS[t.name])])
        return Node(t, [simplest(t)])

    def expression(self, t: Type, scope: Scope, size: int) -> Node:
        if size <= 1:
            return self.leaf(t, scope)
        rules = ANY_TYPE if self.rng.random() < (0.7 if size > 8 else 0.15) else BY_TYPE[t.name]
        if not t.holds_functions() and self.rng.random() < 0.08:
            rules = WITHOUT_FUNCTIONS
        return self.expand(self.rng.choice(rules), t, scope, size)

    def choose_types(self, t: Type, scope: Scope) -> dict[str, Type]:
        def choose(functions: bool) -> Type:
            at_hand = [u for _, u in scope if functions or not u.holds_functions()]
            if at_hand and self.rng.random() < 0.5:
                return self.rng.choice(at_hand[-4:])
            return self.type(2, functions)

        types = {"R": t, "A": choose(True), "B": choose(True), "D": choose(False)}
        return types | dict(zip("XY", t.args))

    def expand(self, rule: str, t: Type, scope: Scope, size: int) -> Node:
        self.names += 1
        suffix = str(self.names)
        types = self.choose_types(t, scope)
        pieces = HOLE.split(rule)
        shares = [self.rng.random() ** 2 + 0.05 for _ in pieces[1::2]]
        parts: list[str | Node] = []
        for i, piece in enumerate(pieces):
            if i % 2 == 0:
                parts.append(fill_text(piece, suffix, lambda text: parse_type(text, types)))
                continue
            wanted, _, bound = piece.partition("|")
            inner = scope + tuple((item[0] + suffix, parse_type(item[2:], types))
                                  for item in bound.split(",") if item)
            share = round((size - 1) * shares[i // 2] / sum(shares))
            parts.append(self.expression(parse_type(wanted, types), inner, share))
        return Node(t, parts)

    def program(self, size: int) -> Program:
        scope: Scope = ()
        items = []
        for i in range(self.rng.randint(1, 4)):
            t = of("fun", self.type(2), self.type(2)) if self.rng.random() < 0.7 else self.type(2)
            items.append(self.expression(t, scope, size))
            scope += ((f"top{i}", t),)
        return Program(items, self.expression(self.type(2), scope, size))


HOLE = re.compile(r"<([A-Za-z][\w.*~|:,]*)>")


def parse_type(text: str, types: dict[str, Type]) -> Type:
    for mark, name in (("~", "fun"), ("*", "pair")):
        first, found, second = text.partition(mark)
        if found:
            return of(name, parse_type(first, types), parse_type(second, types))
    first, found, second = text.partition(".")
    if found:
        return of(second, parse_type(first, types))
    return types.get(text, Type(text))


def fill_text(text: str, suffix: str, parse: Callable[[str], Type]) -> str:
    text = re.sub(r"\$(\w)", lambda m: m[1] + suffix, text)
    return re.sub(r"@([A-Z])", lambda m: str(parse(m[1])), text)


@dataclass
class Program:
    """Top-level values, each of which is shown, and a last expression."""

    items: list[Node]
    result: Node

    def nodes(self) -> list[Node]:
        return [node for root in self.items + [self.result] for node in root.walk()]

    def module(self, name: str) -> str:
        lines = [f"module {name} = struct"]
        for i, item in enumerate(self.items):
            value = f"try {item} with _ -> {simplest(item.type)}"
            if str(item.parts[0]).startswith("fun "):
                value = str(item)
            lines.append(f"let top{i} : {item.type} = {value}")
        shown = [(self.result.type, str(self.result))]
        shown += [(item.type, f"top{i}") for i, item in enumerate(self.items) if i % 2 == 0]
        lines += [f"let () = report (fun () -> {shower(t)} {text})" for t, text in shown]
        return "\n".join(lines + ["end\n"])
