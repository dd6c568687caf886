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

external get16 : string -> int -> int = "%caml_string_get16u"
external get8 : string -> int -> char = "%string_unsafe_get"
external byte_at : bytes -> int -> char = "%bytes_unsafe_get"
external get_cell : int array -> int -> int = "%array_safe_get"
external set_cell : int array -> int -> int -> unit = "%array_safe_set"

(* Entries are read unsigned, which spares the extension of their sign. *)
let[@inline] entry table i = get16 table (2 * i)
let[@inline] is_negative entry = entry >= 0x8000
let end_of_input = 256
let no_cell = 0xFF

(* Runs the moves from [at] on: pairs of a target and a source cell, where no
   source stands for [fresh]. *)
let rec run_moves code at cells fresh =
  let target = int_of_char (get8 code at) in
  if target <> no_cell then begin
    let source = int_of_char (get8 code (at + 1)) in
    set_cell cells target
      (if source = no_cell then fresh else get_cell cells source);
    run_moves code (at + 2) cells fresh
  end

let[@inline] set_tags tables lexbuf table state =
  run_moves tables.lex_code (entry table state) lexbuf.lex_mem (-1)

let[@inline] record_transition tables lexbuf state c position =
  let slot = entry tables.lex_base_code state + c in
  let at =
    if entry tables.lex_check_code slot = state then
      entry tables.lex_trans_code slot
    else entry tables.lex_default_code state
  in
  if at > 0 then run_moves tables.lex_code at lexbuf.lex_mem position

(* Gives the number of an action or, for want of input, a negative number with
   which to resume. The positions stay out of [lexbuf] until then. *)
let[@inline] run has_cells tables start lexbuf =
  let { lex_base; lex_backtrk; lex_default; lex_trans; lex_check; _ } =
    tables in
  let buffer = lexbuf.lex_buffer and limit = lexbuf.lex_buffer_len in
  let[@inline] leave position last_position last_action result =
    lexbuf.lex_curr_pos <- position;
    lexbuf.lex_last_pos <- last_position;
    lexbuf.lex_last_action <- last_action;
    result
  in
  let[@inline] backtrack last_position last_action =
    let action = leave last_position last_position last_action last_action in
    if action < 0 then failwith "lexing: empty token" else action
  in
  let[@inline] successor state base c =
    if entry lex_check (base + c) = state then entry lex_trans (base + c)
    else entry lex_default state
  in
  let rec step state position last_position last_action =
    let base = entry lex_base state in
    if is_negative base then begin
      if has_cells then set_tags tables lexbuf tables.lex_base_code state;
      leave position last_position last_action (0xFFFF - base)
    end
    else begin
      let action = entry lex_backtrk state in
      let accepts = not (is_negative action) in
      if has_cells && accepts then
        set_tags tables lexbuf tables.lex_backtrk_code state;
      let last_position = if accepts then position else last_position
      and last_action = if accepts then action else last_action in
      if position < limit then begin
        let c = int_of_char (byte_at buffer position) in
        let next = successor state base c in
        if is_negative next then backtrack last_position last_action
        else begin
          if has_cells then
            record_transition tables lexbuf state c (position + 1);
          step next (position + 1) last_position last_action
        end
      end
      else if lexbuf.lex_eof_reached then begin
        let next = successor state base end_of_input in
        if is_negative next then backtrack last_position last_action
        else begin
          if has_cells then
            record_transition tables lexbuf state end_of_input position;
          (* The end has been consumed; a terminal may yet give more. *)
          lexbuf.lex_eof_reached <- false;
          step next position last_position last_action
        end
      end
      else leave position last_position last_action (-state - 1)
    end
  in
  let position = lexbuf.lex_curr_pos in
  if start >= 0 then begin
    lexbuf.lex_start_pos <- position;
    step start position position (-1)
  end
  else step (-start - 1) position lexbuf.lex_last_pos lexbuf.lex_last_action

let engine tables start lexbuf = run false tables start lexbuf

let new_engine tables start lexbuf = run true tables start lexbuf
