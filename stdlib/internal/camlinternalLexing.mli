(** Runs the automata that ocamllex generates. The records are laid out as in
    OCaml, since programs may pass their own to [caml_lex_engine]. *)

type position = {
  pos_fname : string;
  pos_lnum : int;
  pos_bol : int;
  pos_cnum : int;
}

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(* Each table but the last holds signed 16-bit entries. A state with a negative
   base is final. Otherwise its row starts at its base in [lex_trans], and owns
   the entries for which [lex_check] names it. The tables of code are packed in
   the same way, and point into [lex_code]. *)
type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

val engine : lex_tables -> int -> lexbuf -> int
(** [caml_lex_engine]. *)

val new_engine : lex_tables -> int -> lexbuf -> int
(** [caml_new_lex_engine], which also records the positions that [as] needs. *)
