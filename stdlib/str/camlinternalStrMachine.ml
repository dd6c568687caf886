(* Each instruction holds its continuation. The compiler also works out which
   characters each continuation can start with, so most choices are made by
   looking at one character, and leave nothing to come back to. *)

open CamlinternalStrSyntax

(* Loops and choice points name their targets by number, so that a program has
   no cycles and the stack of choices holds only integers. *)
type label = int

(* Group [n] has registers [2n] and [2n + 1]. Then comes one for each loop whose
   body can match nothing. *)
type register = int

type code =
  | Accept
  | Char of char * code
  | Text of string * code
  | Member of Chars.t * code
  | Skip of Chars.t * code  (* A run of them that no shorter one can replace. *)
  | Span of { set : Chars.t; follow : Chars.t; next : code; retry : label }
  | Choose of { viable : string; first : code; second : code; retry : label }
  | Jump of label
  | Record of register * code
  | Has_moved of register * code
  | Repeat_group of register * code
  | At_line_start of code
  | At_line_end of code
  | At_word_edge of code

type program = {
  entry : code;
  starters : Chars.t;  (* A match that starts before the end starts so. *)
  labels : code array;
  groups : int;
  registers : int;
}

(* {1 Compiling} *)

let rec can_be_empty = function
  | Literal _ | One_of _ -> false
  | Sequence trees -> List.for_all can_be_empty trees
  | Either (a, b) -> can_be_empty a || can_be_empty b
  | Plus tree | Group (_, tree) -> can_be_empty tree
  | Star _ | Optional _ | Same_as_group _ | Line_start | Line_end | Word_edge ->
    true

(* What [tree] can start with, when it is followed by one of [follow]. *)
let rec starters tree follow =
  match tree with
  | Literal text -> Chars.singleton text.[0]
  | One_of set -> set
  | Sequence trees -> List.fold_right starters trees follow
  | Either (a, b) -> Chars.union (starters a follow) (starters b follow)
  | Star tree | Optional tree -> Chars.union (starters tree follow) follow
  | Plus tree | Group (_, tree) -> starters tree follow
  | Same_as_group _ -> Chars.all
  | Line_start | Word_edge -> follow
  | Line_end -> Chars.inter (Chars.singleton '\n') follow

type compiler = {
  mutable register_count : int;
  mutable label_count : int;
  mutable placed : (label * code) list;
}

type continuation = { code : code; first : Chars.t }

let new_label c = c.label_count <- c.label_count + 1; c.label_count - 1
let place c label code = c.placed <- (label, code) :: c.placed; code

let choose c a b =
  let retry = new_label c and viable = Chars.membership a.first b.first in
  let second = place c retry b.code in
  { code = Choose { viable; first = a.code; second; retry };
    first = Chars.union a.first b.first }

let run_of c set next =
  let code =
    if Chars.is_empty (Chars.inter set next.first) then Skip (set, next.code)
    else
      let retry = new_label c in
      place c retry (Span { set; follow = next.first; next = next.code; retry })
  in
  { code; first = Chars.union set next.first }

let as_set = function
  | One_of set -> Some set
  | Literal text when String.length text = 1 -> Some (Chars.singleton text.[0])
  | _ -> None

let preceded wrap next = { next with code = wrap next.code }

let rec translate c tree next =
  let leaf code = { code; first = starters tree next.first } in
  match tree with
  | Literal text when String.length text = 1 ->
    leaf (Char (text.[0], next.code))
  | Literal text -> leaf (Text (text, next.code))
  | One_of set -> leaf (Member (set, next.code))
  | Line_start -> leaf (At_line_start next.code)
  | Line_end -> leaf (At_line_end next.code)
  | Word_edge -> leaf (At_word_edge next.code)
  | Same_as_group n -> leaf (Repeat_group (2 * n, next.code))
  | Sequence trees -> List.fold_right (translate c) trees next
  | Either (a, b) -> choose c (translate c a next) (translate c b next)
  | Optional body -> choose c (translate c body next) next
  | Group (n, body) ->
    let close = preceded (fun code -> Record ((2 * n) + 1, code)) next in
    preceded (fun code -> Record (2 * n, code)) (translate c body close)
  | Star body ->
    (match as_set body with
     | Some set -> run_of c set next
     | None -> fst (loop c body next))
  | Plus body ->
    match as_set body with
    | Some set -> translate c body (run_of c set next)
    | None -> snd (loop c body next)

(* Gives two ways in: at the choice to go round, and at the body. A turn that
   the choice starts fails if it matches nothing. *)
and loop c body next =
  let head = new_label c in
  let again = { code = Jump head; first = starters (Star body) next.first } in
  let turn, chosen_turn =
    if can_be_empty body then begin
      let mark = c.register_count in
      c.register_count <- mark + 1;
      let checked = preceded (fun code -> Has_moved (mark, code)) again in
      let turn = translate c body checked in
      turn, preceded (fun code -> Record (mark, code)) turn
    end
    else
      let turn = translate c body again in
      turn, turn
  in
  preceded (place c head) (choose c chosen_turn next), turn

let compile tree ~groups =
  let c = { register_count = 2 * groups; label_count = 0; placed = [] } in
  let start = translate c tree { code = Accept; first = Chars.all } in
  let labels = Array.make c.label_count Accept in
  List.iter (fun (label, code) -> labels.(label) <- code) c.placed;
  { entry = start.code; starters = start.first; labels; groups;
    registers = c.register_count }

(* {1 Running} *)

(* An entry of the stack is three numbers, of one of these forms:
     label, position, -1         go on from there
     label, position, least      the [Span] there ended at the position
     -1 - register, content, _   put that back, and fail again *)
type workspace = {
  mutable stack : int array;
  mutable marks : int array;  (* The registers. *)
  mutable is_busy : bool;
}

let entry_size = 3
let unset = -1
let largest_kept_stack = 1 lsl 16

let[@inline never] grow_stack w =
  w.stack <- Array.append w.stack (Array.make (Array.length w.stack + 96) 0)

let[@inline] push w top tag first second =
  if top = Array.length w.stack then grow_stack w;
  let stack = w.stack in
  Array.unsafe_set stack top tag;
  Array.unsafe_set stack (top + 1) first;
  Array.unsafe_set stack (top + 2) second;
  top + entry_size

let[@inline] look_up table text at =
  Char.code (String.unsafe_get table (Char.code (String.unsafe_get text at)))

let[@inline] is_in (set : Chars.t) text at = look_up (set :> string) text at > 0

let[@inline] end_of_run set text length start =
  let at = ref start in
  while !at < length && is_in set text !at do incr at done;
  !at

(* How many characters agree, of at most [count]. *)
let[@inline] agreement a a_start b b_start count =
  let i = ref 0 in
  let get = String.unsafe_get in
  while !i < count && get a (a_start + !i) = get b (b_start + !i) do
    incr i
  done;
  !i

(* Where the match ends, or -1. *)
let run ~partly program w text start =
  let length = String.length text and marks = w.marks in
  let rec step code at top =
    match code with
    | Accept -> at
    | Char (c, next) ->
      if at = length then ran_out top
      else if String.unsafe_get text at = c then step next (at + 1) top
      else fail top
    | Member (set, next) ->
      if at = length then ran_out top
      else if is_in set text at then step next (at + 1) top
      else fail top
    | Text (wanted, next) -> expect wanted 0 (String.length wanted) next at top
    | Skip (set, next) ->
      let stop = end_of_run set text length at in
      if stop = length && partly then length else step next stop top
    | Span { set; next; retry; _ } ->
      let stop = end_of_run set text length at in
      if stop = length && partly then length
      else step next stop (if stop > at then push w top retry stop at else top)
    | Choose { viable; first; second; retry } ->
      (match if at = length then 3 else look_up viable text at with
       | 1 -> step first at top
       | 2 -> step second at top
       | 3 -> step first at (push w top retry at unset)
       | _ -> fail top)
    | Jump label -> step (Array.unsafe_get program.labels label) at top
    | Record (register, next) ->
      let old = Array.unsafe_get marks register in
      Array.unsafe_set marks register at;
      step next at (if top = 0 then top else push w top (-1 - register) old 0)
    | Has_moved (register, next) ->
      if Array.unsafe_get marks register = at then fail top
      else step next at top
    | Repeat_group (register, next) ->
      let from = marks.(register) and stop = marks.(register + 1) in
      if from = unset || stop = unset then fail top
      else expect text from (Int.max 0 (stop - from)) next at top
    | At_line_start next ->
      if at = 0 || text.[at - 1] = '\n' then step next at top else fail top
    | At_line_end next ->
      if at = length || text.[at] = '\n' then step next at top else fail top
    | At_word_edge next ->
      let before = at > 0 && is_word_letter (String.unsafe_get text (at - 1)) in
      let after = at < length && is_word_letter (String.unsafe_get text at) in
      if before <> after then step next at top
      else if length = 0 then ran_out top
      else fail top
  and expect wanted from count next at top =
    let same = agreement wanted from text at (Int.min count (length - at)) in
    if same = count then step next (at + count) top
    else if at + same = length then ran_out top
    else fail top
  and ran_out top = if partly then length else fail top
  and fail top =
    if top = 0 then unset
    else
      let top = top - entry_size and stack = w.stack in
      let tag = Array.unsafe_get stack top in
      let at = Array.unsafe_get stack (top + 1) in
      let least = Array.unsafe_get stack (top + 2) in
      if tag < 0 then (Array.unsafe_set marks (-1 - tag) at; fail top)
      else
        match Array.unsafe_get program.labels tag with
        | Span { follow; next; _ } when least <> unset ->
          let at = ref (at - 1) in
          while !at >= least && not (is_in follow text !at) do decr at done;
          if !at < least then fail top
          else step next !at (push w top tag !at least)
        | code -> step code at top
  in
  for register = 2 to program.registers - 1 do
    Array.unsafe_set marks register unset
  done;
  step program.entry start 0

(* {1 The last match} *)

let last_count = ref 0
let last_positions : int array ref = ref [||]
let group_count () = !last_count

let[@inline] position n ~side =
  let positions = !last_positions in
  if positions.(2 * n) lor positions.((2 * n) + 1) < 0 then unset
  else positions.((2 * n) + side)

let group_start n = position n ~side:0
let group_end n = position n ~side:1

let publish program w start stop =
  let count = 2 * program.groups in
  if Array.length !last_positions < count then
    last_positions := Array.make count unset;
  let positions = !last_positions and marks = w.marks in
  Array.unsafe_set positions 0 start;
  Array.unsafe_set positions 1 stop;
  for i = 2 to count - 1 do
    Array.unsafe_set positions i (Array.unsafe_get marks i)
  done;
  last_count := program.groups

let spare = ref { stack = [||]; marks = [||]; is_busy = false }

(* A signal handler or a finaliser may match during another match. *)
let[@inline] take_workspace program =
  let w = !spare in
  let w =
    if w.is_busy then { stack = [||]; marks = [||]; is_busy = true } else w in
  w.is_busy <- true;
  if Array.length w.marks < program.registers then begin
    w.marks <- Array.make program.registers unset;
    spare := w
  end;
  w

let[@inline] release w =
  if Array.length w.stack > largest_kept_stack then w.stack <- [||];
  w.is_busy <- false

let attempt ~partly program text start =
  let w = take_workspace program in
  let stop = run ~partly program w text start in
  if stop <> unset then publish program w start stop;
  release w;
  stop <> unset

let[@inline] may_start program text at =
  at = String.length text || is_in program.starters text at

let[@inline] matches program text start =
  last_count := 0;
  may_start program text start && attempt ~partly:false program text start

let matches_partly program text start =
  last_count := 0;
  attempt ~partly:true program text start

let search program text start ~step =
  let w = take_workspace program and length = String.length text in
  let rec from at =
    if at < 0 || at > length then unset
    else if at < length && not (is_in program.starters text at) then
      from (at + step)
    else
      let stop = run ~partly:false program w text at in
      if stop = unset then from (at + step)
      else (publish program w at stop; at)
  in
  last_count := 0;
  let found = from start in
  release w;
  found
