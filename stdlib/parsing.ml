include CamlinternalParsing

exception YYexit of Obj.t
exception Parse_error

(* One stack serves all parsers, as actions ask for positions with no handle. *)
let env =
  { states = [||]; values = [||]; starts = [||]; ends = [||]; capacity = 0;
    bottom = 0; token = 0; token_value = Nothing;
    token_start = Lexing.dummy_pos; token_end = Lexing.dummy_pos; rule_top = 0;
    rule_length = 0; rule = 0; top = 0; state = 0; quiet_shifts = 0 }

let grow () =
  let added = max 64 env.capacity in
  let extend stack filler = Array.append stack (Array.make added filler) in
  env.states <- extend env.states 0;
  env.values <- extend env.values Nothing;
  env.starts <- extend env.starts Lexing.dummy_pos;
  env.ends <- extend env.ends Lexing.dummy_pos;
  env.capacity <- env.capacity + added

let clear_parser () =
  Array.fill env.values 0 env.capacity Nothing;
  env.token_value <- Nothing

let nothing = Obj.repr ()

let rec serve tables lexer (lexbuf : Lexing.lexbuf) request =
  serve tables lexer lexbuf
    (match request with
     | Need_token ->
       let token = Obj.repr (lexer lexbuf) in
       env.token_start <- lexbuf.lex_start_p;
       env.token_end <- lexbuf.lex_curr_p;
       engine tables env Read_token token
     | Run_action ->
       (match tables.actions.(env.rule) env with
        | result -> engine tables env Ran_action result
        | exception Parse_error -> engine tables env Found_error nothing)
     | Report_error ->
       tables.error_function "syntax error";
       engine tables env Found_error nothing
     | Grow_for_shift -> grow (); engine tables env Grew_for_shift nothing
     | Grow_for_reduce -> grow (); engine tables env Grew_for_reduce nothing
     | Give_up -> raise Parse_error)

(* Puts back the registers of the parse whose action or lexer began another. *)
let restore outer =
  env.bottom <- outer.bottom;
  env.token <- outer.token;
  env.token_value <- outer.token_value;
  env.token_start <- outer.token_start;
  env.token_end <- outer.token_end;
  env.rule_top <- outer.rule_top;
  env.rule_length <- outer.rule_length;
  env.rule <- outer.rule;
  env.top <- outer.top;
  env.state <- outer.state;
  env.quiet_shifts <- outer.quiet_shifts

(* The tables and the look-ahead of the last parse that failed. *)
let last_failure = ref None

let yyparse tables entry_point lexer (lexbuf : Lexing.lexbuf) =
  let outer = { env with top = env.top } in
  (* The symbols of a running action lie above [top]. *)
  env.top <- max env.top env.rule_top;
  env.bottom <- env.top + 1;
  env.token <- entry_point;
  env.token_end <- lexbuf.lex_curr_p;
  try serve tables lexer lexbuf (engine tables env Started nothing) with
  | YYexit result -> restore outer; Obj.obj result
  | exn -> last_failure := Some (tables, env.token); restore outer; raise exn

let is_current_lookahead token =
  match !last_failure with
  | Some (tables, number) -> token_number tables (Obj.repr token) = number
  | None -> false

let[@inline] peek_val env depth = Obj.magic env.values.(env.rule_top - depth)
let rhs_start_pos n = env.starts.(env.rule_top - env.rule_length + n)
let rhs_end_pos n = env.ends.(env.rule_top - env.rule_length + n)
let symbol_end_pos () = env.ends.(env.rule_top)

(* Leading symbols that matched nothing do not count. *)
let symbol_start_pos () =
  let rec from n =
    if n > env.rule_length then symbol_end_pos ()
    else
      let start = rhs_start_pos n and stop = rhs_end_pos n in
      if start.pos_cnum <> stop.pos_cnum || start <> stop then start
      else from (n + 1)
  in
  from 1

let symbol_start () = (symbol_start_pos ()).pos_cnum
let symbol_end () = (symbol_end_pos ()).pos_cnum
let rhs_start n = (rhs_start_pos n).pos_cnum
let rhs_end n = (rhs_end_pos n).pos_cnum
let parse_error (_ : string) = ()
