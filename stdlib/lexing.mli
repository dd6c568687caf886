(** The run-time support of lexers that ocamllex generates. *)

(** A place in a file. [pos_bol] is the offset of the start of its line. *)
type position = {
  pos_fname : string;
  pos_lnum : int;
  pos_bol : int;
  pos_cnum : int;
}

val dummy_pos : position
(** A position that no real one equals. *)

(** A lexer's input. It updates only the [pos_cnum] of [lex_curr_p]. *)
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

val from_channel : ?with_positions:bool -> in_channel -> lexbuf
(** Reads a channel. *)

val from_string : ?with_positions:bool -> string -> lexbuf
(** Reads a string. *)

val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf
(** Reads what [f bytes limit] stores; it gives the count, 0 at the end. *)

val set_position : lexbuf -> position -> unit
(** Sets the current position, except for its file name. *)

val set_filename : lexbuf -> string -> unit
(** Sets the file name of the current position. *)

val with_positions : lexbuf -> bool
(** Whether the lexer keeps positions. *)

val lexeme : lexbuf -> string
(** The text that was matched. *)

val lexeme_char : lexbuf -> int -> char
(** One character of that text. *)

val lexeme_start : lexbuf -> int
(** The offset of the match. *)

val lexeme_end : lexbuf -> int
(** The offset after the match. *)

val lexeme_start_p : lexbuf -> position
(** The position of the match. *)

val lexeme_end_p : lexbuf -> position
(** The position after the match. *)

val new_line : lexbuf -> unit
(** Notes that a line begins at the current position. *)

val flush_input : lexbuf -> unit
(** Drops the buffered input and goes back to offset 0. *)

(** {1 For generated code} *)

val sub_lexeme : lexbuf -> int -> int -> string
(** The text between two indexes of the buffer. *)

val sub_lexeme_opt : lexbuf -> int -> int -> string option
(** Likewise, unless the first is negative. *)

val sub_lexeme_char : lexbuf -> int -> char
(** The character at an index of the buffer. *)

val sub_lexeme_char_opt : lexbuf -> int -> char option
(** Likewise, unless the index is negative. *)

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
(** Runs from a state to an action, or to a negative state if input is short. *)

val new_engine : lex_tables -> int -> lexbuf -> int
(** [engine] for an automaton that records positions in [lex_mem]. *)
