include CamlinternalLexing

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }
let first_pos = { pos_fname = ""; pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }
let[@inline] with_positions lexbuf = lexbuf.lex_curr_p != dummy_pos

let[@inline] advance_positions lexbuf result =
  if result >= 0 && with_positions lexbuf then begin
    let start = lexbuf.lex_curr_p in
    lexbuf.lex_start_p <- start;
    lexbuf.lex_curr_p <-
      { start with pos_cnum = lexbuf.lex_abs_pos + lexbuf.lex_curr_pos }
  end;
  result

let engine tables state lexbuf =
  advance_positions lexbuf (engine tables state lexbuf)

let new_engine tables state lexbuf =
  advance_positions lexbuf (new_engine tables state lexbuf)

(* Drops what precedes the current token, into a larger buffer if [count] more
   bytes would still not fit. *)
let make_room lexbuf count =
  let dropped = lexbuf.lex_start_pos and old = lexbuf.lex_buffer in
  let kept = lexbuf.lex_buffer_len - dropped in
  if kept + count > Bytes.length old then
    lexbuf.lex_buffer <- Bytes.create (2 * (kept + count));
  Bytes.blit old dropped lexbuf.lex_buffer 0 kept;
  lexbuf.lex_abs_pos <- lexbuf.lex_abs_pos + dropped;
  lexbuf.lex_start_pos <- 0;
  lexbuf.lex_curr_pos <- lexbuf.lex_curr_pos - dropped;
  lexbuf.lex_last_pos <- lexbuf.lex_last_pos - dropped;
  lexbuf.lex_buffer_len <- kept;
  let cells = lexbuf.lex_mem in
  for i = 0 to Array.length cells - 1 do
    if cells.(i) >= 0 then cells.(i) <- cells.(i) - dropped
  done

let refill read chunk lexbuf =
  let count = read chunk (Bytes.length chunk) in
  if count <= 0 then lexbuf.lex_eof_reached <- true
  else begin
    if lexbuf.lex_buffer_len + count > Bytes.length lexbuf.lex_buffer then
      make_room lexbuf count;
    Bytes.blit chunk 0 lexbuf.lex_buffer lexbuf.lex_buffer_len count;
    lexbuf.lex_buffer_len <- lexbuf.lex_buffer_len + count
  end

let create with_positions refill_buff lex_buffer =
  let position = if with_positions then first_pos else dummy_pos in
  { refill_buff; lex_buffer; lex_buffer_len = 0; lex_abs_pos = 0;
    lex_start_pos = 0; lex_curr_pos = 0; lex_last_pos = 0; lex_last_action = 0;
    lex_eof_reached = false; lex_mem = [||]; lex_start_p = position;
    lex_curr_p = position }

(* Programs can tell how far ahead a lexer reads, so the sizes are OCaml's. *)
let from_function ?(with_positions = true) read =
  let chunk = Bytes.create 512 in
  create with_positions (fun lexbuf -> refill read chunk lexbuf)
    (Bytes.create 1024)

let from_channel ?with_positions channel =
  from_function ?with_positions (fun bytes limit -> input channel bytes 0 limit)

let from_string ?(with_positions = true) text =
  let reach_end lexbuf = lexbuf.lex_eof_reached <- true in
  let lexbuf = create with_positions reach_end (Bytes.of_string text) in
  lexbuf.lex_buffer_len <- String.length text;
  reach_end lexbuf;
  lexbuf

let set_position lexbuf position =
  lexbuf.lex_curr_p <-
    { position with pos_fname = lexbuf.lex_curr_p.pos_fname };
  lexbuf.lex_abs_pos <- position.pos_cnum

let set_filename lexbuf pos_fname =
  lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_fname }

let sub_lexeme lexbuf start stop =
  Bytes.sub_string lexbuf.lex_buffer start (stop - start)

let sub_lexeme_opt lexbuf start stop =
  if start < 0 then None else Some (sub_lexeme lexbuf start stop)

let sub_lexeme_char lexbuf i = Bytes.get lexbuf.lex_buffer i

let sub_lexeme_char_opt lexbuf i =
  if i < 0 then None else Some (sub_lexeme_char lexbuf i)

let lexeme lexbuf = sub_lexeme lexbuf lexbuf.lex_start_pos lexbuf.lex_curr_pos
let lexeme_char lexbuf i = sub_lexeme_char lexbuf (lexbuf.lex_start_pos + i)
let lexeme_start_p lexbuf = lexbuf.lex_start_p
let lexeme_end_p lexbuf = lexbuf.lex_curr_p
let lexeme_start lexbuf = lexbuf.lex_start_p.pos_cnum
let lexeme_end lexbuf = lexbuf.lex_curr_p.pos_cnum

let new_line lexbuf =
  if with_positions lexbuf then
    let here = lexbuf.lex_curr_p in
    lexbuf.lex_curr_p <-
      { here with pos_lnum = here.pos_lnum + 1; pos_bol = here.pos_cnum }

let flush_input lexbuf =
  lexbuf.lex_curr_pos <- 0;
  lexbuf.lex_abs_pos <- 0;
  lexbuf.lex_buffer_len <- 0;
  if with_positions lexbuf then
    lexbuf.lex_curr_p <-
      { first_pos with pos_fname = lexbuf.lex_curr_p.pos_fname }
