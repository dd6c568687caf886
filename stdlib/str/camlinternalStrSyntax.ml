module Chars = struct
  type t = string

  external get_word : string -> int -> int32 = "%caml_string_get32u"
  external set_word : bytes -> int -> int32 -> unit = "%caml_bytes_set32u"

  let size = 256
  let none = String.make size '\000'
  let all = String.make size '\001'

  let build fill =
    let set = Bytes.make size '\000' in
    fill (fun c -> Bytes.set set (Char.code c) '\001');
    Bytes.unsafe_to_string set

  let[@inline] combine operation a b =
    let set = Bytes.create size in
    for word = 0 to (size / 4) - 1 do
      let at = 4 * word in
      set_word set at (operation (get_word a at) (get_word b at))
    done;
    Bytes.unsafe_to_string set

  let singleton c = build (fun add -> add c)
  let union a b = combine Int32.logor a b
  let inter a b = combine Int32.logand a b
  let complement set = combine Int32.logxor set all
  let is_empty set = String.equal set none

  let membership a b =
    combine (fun x y -> Int32.logor x (Int32.shift_left y 1)) a b
end

type t =
  | Literal of string
  | One_of of Chars.t
  | Sequence of t list
  | Either of t * t
  | Star of t
  | Plus of t
  | Optional of t
  | Group of int * t
  | Same_as_group of int
  | Line_start
  | Line_end
  | Word_edge

let is_word_letter = function
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true
  | '\215' | '\247' -> false
  | c -> c >= '\192'

let other_case = function
  | '\215' | '\247' as c -> c
  | 'a' .. 'z' | 'A' .. 'Z' | '\192' .. '\222' | '\224' .. '\254' as c ->
    Char.unsafe_chr (Char.code c lxor 0x20)
  | c -> c

let character ~fold_case c =
  if fold_case && other_case c <> c then
    One_of (Chars.build (fun add -> add c; add (other_case c)))
  else Literal (String.make 1 c)

let literal ~fold_case text =
  if fold_case || text = "" then
    let item i = character ~fold_case text.[i] in
    Sequence (List.init (String.length text) item)
  else Literal text

(* Takes the items last first, and joins neighbouring literals. *)
let sequence items =
  let flush texts trees =
    if texts = [] then trees else Literal (String.concat "" texts) :: trees in
  let rec gather texts trees = function
    | Literal text :: earlier -> gather (text :: texts) trees earlier
    | tree :: earlier -> gather [] (tree :: flush texts trees) earlier
    | [] -> flush texts trees
  in
  match gather [] [] items with [ only ] -> only | trees -> Sequence trees

type parser = {
  source : string;
  fold_case : bool;
  mutable at : int;
  mutable groups : int;
  mutable highest_reference : int;
}

let remaining p = String.length p.source - p.at
let sees p c = remaining p > 0 && p.source.[p.at] = c
let sees_escaped p c = sees p '\\' && remaining p > 1 && p.source.[p.at + 1] = c
let take p = p.at <- p.at + 1; p.source.[p.at - 1]
let accept p c = sees p c && (p.at <- p.at + 1; true)
let accept_escaped p c = sees_escaped p c && (p.at <- p.at + 2; true)

(* set ::= '[' ['^'] range... ']'    range ::= char ['-' char]
   The first character may be any. *)
let parse_set p =
  let is_complement = accept p '^' in
  let rec ranges add =
    if remaining p = 0 then failwith "[ class not closed by ]";
    let low = take p in
    let is_range =
      sees p '-' && remaining p > 1 && p.source.[p.at + 1] <> ']' in
    let high = if is_range && accept p '-' then take p else low in
    for code = Char.code low to Char.code high do
      add (Char.chr code);
      if p.fold_case then add (other_case (Char.chr code))
    done;
    if not (accept p ']') then ranges add
  in
  let set = Chars.build ranges in
  One_of (if is_complement then Chars.complement set else set)

(* choice ::= item... ('\|' item...)... *)
let rec parse_choice p =
  let rec items earlier =
    if remaining p = 0 || sees_escaped p '|' || sees_escaped p ')' then earlier
    else items (parse_repeats p (parse_atom p) :: earlier)
  in
  let first = sequence (items []) in
  if accept_escaped p '|' then Either (first, parse_choice p) else first

(* item ::= atom ('*' | '+' | '?')... *)
and parse_repeats p tree =
  if accept p '*' then parse_repeats p (Star tree)
  else if accept p '+' then parse_repeats p (Plus tree)
  else if accept p '?' then parse_repeats p (Optional tree)
  else tree

(* atom ::= '.' | '^' | '$' | set | '\' escape | any other character *)
and parse_atom p =
  match take p with
  | '.' -> One_of (Chars.complement (Chars.singleton '\n'))
  | '^' -> Line_start
  | '$' -> Line_end
  | '[' -> parse_set p
  | '\\' when remaining p > 0 -> parse_escape p
  | c -> character ~fold_case:p.fold_case c

(* escape ::= '(' choice '\)' | 'b' | '1' .. '9' | any other character *)
and parse_escape p =
  match take p with
  | '(' ->
    let number = p.groups in
    p.groups <- number + 1;
    let inside = parse_choice p in
    if not (accept_escaped p ')') then failwith "\\( group not closed by \\)";
    Group (number, inside)
  | 'b' -> Word_edge
  | '1' .. '9' as digit ->
    let number = Char.code digit - Char.code '0' in
    p.highest_reference <- Int.max p.highest_reference number;
    Same_as_group number
  | c -> character ~fold_case:p.fold_case c

let parse ~fold_case source =
  let p = { source; fold_case; at = 0; groups = 1; highest_reference = 0 } in
  let tree = parse_choice p in
  if remaining p > 0 then failwith "spurious \\) in regular expression";
  tree, Int.max p.groups (p.highest_reference + 1)
