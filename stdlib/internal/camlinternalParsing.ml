(* Any value. A variant, so that an array of them is known not to be flat. *)
type semantic_value = Nothing | Payload of semantic_value

type parser_env = {
  mutable states : int array;
  mutable values : semantic_value array;
  mutable starts : Lexing.position array;
  mutable ends : Lexing.position array;
  mutable capacity : int;
  mutable bottom : int;  (* Lower entries belong to an enclosing parse. *)
  mutable token : int;  (* The look-ahead, or [no_token]. *)
  mutable token_value : semantic_value;
  mutable token_start : Lexing.position;
  mutable token_end : Lexing.position;
  mutable rule_top : int;  (* The index of the rule's last symbol. *)
  mutable rule_length : int;
  mutable rule : int;
  mutable top : int;
  mutable state : int;
  mutable quiet_shifts : int;  (* Until errors are reported again. *)
}

(* The strings hold signed 16-bit entries. [sindex], [rindex] and [gindex] say
   where the rows of shifts, reductions and gotos start in [table]; a row owns
   the entries for which [check] names the column. *)
type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

(* What the caller has just done. *)
type event =
  | Started
  | Read_token
  | Grew_for_shift
  | Grew_for_reduce
  | Ran_action
  | Found_error

(* What the caller must do next. *)
type request =
  | Need_token
  | Give_up
  | Grow_for_shift
  | Grow_for_reduce
  | Run_action
  | Report_error

external get16 : string -> int -> int = "%caml_string_get16u"

let no_token = -1
let end_token = 0
let error_token = 256
let shifts_to_recover = 3
let is_tracing = ref false
let[@inline] entry table i = (get16 table (2 * i) lxor 0x8000) - 0x8000

(* The entry of [table] at a row and a column, or -1. *)
let[@inline] lookup tables rows row column =
  let start = entry rows row in
  let slot = start + column in
  if start <> 0 && slot >= 0 && slot <= tables.tablesize
     && entry tables.check slot = column
  then entry tables.table slot
  else -1

let[@inline never] trace state event number =
  prerr_endline
    ("State " ^ string_of_int state ^ ": " ^ event ^ " " ^ string_of_int number)

let reduce tables env rule =
  if !is_tracing then trace env.state "reduce by rule" rule;
  let length = entry tables.len rule and symbol = entry tables.lhs rule in
  let top = env.top - length + 1 in
  let below = env.states.(top - 1) in
  let target = lookup tables tables.gindex symbol below in
  env.rule <- rule;
  env.rule_length <- length;
  env.rule_top <- env.top;
  env.top <- top;
  env.state <- (if target >= 0 then target else entry tables.dgoto symbol);
  if top < env.capacity then Run_action else Grow_for_reduce

let rec advance tables env =
  let rule = entry tables.defred env.state in
  if rule <> 0 then reduce tables env rule
  else if env.token = no_token then Need_token
  else consult_token tables env

and consult_token tables env =
  let target = lookup tables tables.sindex env.state env.token in
  if target >= 0 then begin
    env.token <- no_token;
    if env.quiet_shifts > 0 then env.quiet_shifts <- env.quiet_shifts - 1;
    shift tables env target
  end
  else
    let rule = lookup tables tables.rindex env.state env.token in
    if rule >= 0 then reduce tables env rule
    else if env.quiet_shifts > 0 then recover tables env
    else Report_error

and shift tables env target =
  if !is_tracing then trace env.state "shift to state" target;
  env.state <- target;
  env.top <- env.top + 1;
  if env.top < env.capacity then push_token tables env else Grow_for_shift

and push_token tables env =
  let top = env.top in
  env.states.(top) <- env.state;
  env.values.(top) <- env.token_value;
  env.starts.(top) <- env.token_start;
  env.ends.(top) <- env.token_end;
  advance tables env

(* A new error pops states; one that directly follows another drops a token. *)
and recover tables env =
  if env.quiet_shifts < shifts_to_recover then begin
    env.quiet_shifts <- shifts_to_recover;
    unwind tables env
  end
  else if env.token = end_token then Give_up
  else (env.token <- no_token; advance tables env)

and unwind tables env =
  let target = lookup tables tables.sindex env.states.(env.top) error_token in
  if target >= 0 then shift tables env target
  else if env.top <= env.bottom then Give_up
  else (env.top <- env.top - 1; unwind tables env)

let token_number tables token =
  if Obj.is_int token then tables.transl_const.(Obj.obj token)
  else tables.transl_block.(Obj.tag token)

let accept_token tables env token =
  env.token <- token_number tables token;
  env.token_value <-
    (if Obj.is_int token then Nothing else Obj.obj (Obj.field token 0));
  if !is_tracing then trace env.state "read token" env.token;
  consult_token tables env

let accept_result tables env result =
  let top = env.top in
  let last = env.ends.(env.rule_top) in
  env.states.(top) <- env.state;
  env.values.(top) <- Obj.obj result;
  if top <> env.rule_top then env.ends.(top) <- last;
  if top > env.rule_top then env.starts.(top) <- last;
  advance tables env

let[@inline] engine tables env event argument =
  match event with
  | Started -> env.state <- 0; env.quiet_shifts <- 0; advance tables env
  | Read_token -> accept_token tables env argument
  | Grew_for_shift -> push_token tables env
  | Grew_for_reduce -> Run_action
  | Ran_action -> accept_result tables env argument
  | Found_error -> recover tables env

let set_trace flag =
  let old = !is_tracing in
  is_tracing := flag;
  old
