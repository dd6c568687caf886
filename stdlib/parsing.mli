(** The run-time support of parsers that ocamlyacc generates. The positions are
    those of the rule whose action is running. *)

val symbol_start_pos : unit -> Lexing.position
(** Where the text of the rule starts. *)

val symbol_end_pos : unit -> Lexing.position
(** Where the text of the rule ends. *)

val rhs_start_pos : int -> Lexing.position
(** Where symbol [n] of the rule starts, counting from 1. *)

val rhs_end_pos : int -> Lexing.position
(** Where symbol [n] of the rule ends. *)

val symbol_start : unit -> int
(** The offset of [symbol_start_pos]. *)

val symbol_end : unit -> int
(** The offset of [symbol_end_pos]. *)

val rhs_start : int -> int
(** The offset of [rhs_start_pos]. *)

val rhs_end : int -> int
(** The offset of [rhs_end_pos]. *)

val clear_parser : unit -> unit
(** Lets go of the values on the parser's stack. *)

exception Parse_error
(** A syntax error. An action may raise it to start recovery. *)

val set_trace : bool -> bool
(** Chooses whether each step is shown on [stderr]; gives the old choice. *)

(** {1 For generated code} *)

type parser_env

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

exception YYexit of Obj.t
(** Carries the result out of the entry point's action. *)

val yyparse :
  parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b
(** Parses from the entry point of that number. *)

val peek_val : parser_env -> int -> 'a
(** The value of a symbol, counting back from the rule's last. *)

val is_current_lookahead : 'a -> bool
(** Whether the last parse that failed stopped at this kind of token. *)

val parse_error : string -> unit
(** The default report of a syntax error, which is silent. *)
