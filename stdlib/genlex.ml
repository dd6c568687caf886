type token =
  | Kwd of string
  | Ident of string
  | Int of int
  | Float of float
  | String of string
  | Char of char

let is_digit c = c >= '0' && c <= '9'

let is_letter = function
  | 'a' .. 'z' | 'A' .. 'Z' | '_' | '\192' .. '\255' -> true
  | _ -> false

let is_in_name c = is_letter c || is_digit c || c = '\''
let is_operator c = String.contains "!#$%&*+-/:<=>?@\\^|~" c
let malformed () = raise (Stream.Error "")

(* Consumes the next character if it passes the test. *)
let take_if test input =
  match Stream.peek input with
  | Some c when test c -> Stream.junk input; Some c
  | _ -> None

let accept c input = take_if (Char.equal c) input <> None

let expect test input =
  match take_if test input with Some c -> c | None -> malformed ()

let copy_if test input lexeme =
  match take_if test input with
  | Some c -> Buffer.add_char lexeme c; true
  | None -> false

let copy_while test input lexeme = while copy_if test input lexeme do () done

(* The rest of: digit... ['.' digit...] [('e' | 'E') ['+' | '-'] digit...] *)
let number input lexeme =
  copy_while is_digit input lexeme;
  let has_point = copy_if (Char.equal '.') input lexeme in
  copy_while is_digit input lexeme;
  let has_exponent = copy_if (String.contains "eE") input lexeme in
  if has_exponent then begin
    ignore (copy_if (String.contains "+-") input lexeme);
    copy_while is_digit input lexeme
  end;
  let text = Buffer.contents lexeme in
  if has_point || has_exponent then Float (float_of_string text)
  else Int (int_of_string text)

let escape input =
  let digit c = Char.code c - Char.code '0' in
  match expect (fun _ -> true) input with
  | 'n' -> '\n'
  | 'r' -> '\r'
  | 't' -> '\t'
  | '0' .. '9' as hundreds ->
    let tens = expect is_digit input in
    let units = expect is_digit input in
    Char.chr ((100 * digit hundreds) + (10 * digit tens) + digit units)
  | c -> c

let character input =
  let c = expect (fun _ -> true) input in
  let c = if c = '\\' then escape input else c in
  if accept '\'' input then Char c else malformed ()

let rec text input contents =
  match Stream.next input with
  | '"' -> String (Buffer.contents contents)
  | c ->
    Buffer.add_char contents (if c = '\\' then escape input else c);
    text input contents

let rec skip_comments depth input =
  if depth > 0 then
    match Stream.next input with
    | '(' when accept '*' input -> skip_comments (depth + 1) input
    | '*' when accept ')' input -> skip_comments (depth - 1) input
    | _ -> skip_comments depth input

let make_lexer keywords =
  let table = Hashtbl.create 16 in
  List.iter (fun keyword -> Hashtbl.replace table keyword ()) keywords;
  let word test input lexeme =
    copy_while test input lexeme;
    let name = Buffer.contents lexeme in
    if Hashtbl.mem table name then Kwd name else Ident name
  in
  let starting_with c input =
    let lexeme = Buffer.create 16 in
    Buffer.add_char lexeme c;
    if is_letter c then word is_in_name input lexeme
    else if is_digit c || (c = '-' && copy_if is_digit input lexeme) then
      number input lexeme
    else if is_operator c then word is_operator input lexeme
    else if c = '\'' then character input
    else if c = '"' then text input (Buffer.create 16)
    else if Hashtbl.mem table (String.make 1 c) then Kwd (String.make 1 c)
    else raise (Stream.Error ("Illegal character " ^ String.make 1 c))
  in
  let rec token input =
    match take_if (fun _ -> true) input with
    | None -> None
    | Some (' ' | '\t' | '\n' | '\r' | '\012' | '\026') -> token input
    | Some '(' when accept '*' input -> skip_comments 1 input; token input
    | Some c -> Some (starting_with c input)
  in
  fun input -> Stream.from (fun _ -> token input)
