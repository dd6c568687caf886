(** Runs the LALR(1) automata that ocamlyacc generates, with yacc's recovery
    from errors. The types are laid out as in OCaml, since programs may pass
    their own to [caml_parse_engine]. *)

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

val engine : parse_tables -> parser_env -> event -> Obj.t -> request
(** [caml_parse_engine]. The argument is the token or the action's result. *)

val set_trace : bool -> bool
(** [caml_set_parser_trace]. *)

val token_number : parse_tables -> Obj.t -> int
(** The number that the tables know a token by. *)
