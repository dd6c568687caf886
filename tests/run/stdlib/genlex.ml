let lexer = Genlex.make_lexer [ "("; ")"; "let"; "+"; "-" ]

let show : Genlex.token -> unit = function
  | Kwd word -> Printf.printf "Kwd %S " word
  | Ident word -> Printf.printf "Ident %S " word
  | Int n -> Printf.printf "%d " n
  | Float x -> Printf.printf "%F " x
  | String text -> Printf.printf "%S " text
  | Char c -> Printf.printf "%C " c

let lex text =
  (try Stream.iter show (lexer (Stream.of_string text)) with
   | Stream.Error message -> Printf.printf "Error %S" message
   | Stream.Failure -> print_string "unfinished"
   | Failure message | Invalid_argument message -> print_string message);
  print_newline ()

let () =
  List.iter lex
    [ "let x' _a \233t\233 a.b"; "-1 - 1 -x --1 +1 a-1 -.5"; "1. 1.5e3 1E-2 1_0 0x1 1.e+2 1e";
      {|'a' '\n' '\065' '\q' '''|}; "'ab'"; "'"; {|"a\tb\"\r\b" "\1"|}; {|"abc|}; {|"a\|}; {|"\999"|};
      {|(* (* a *) " **) x (*) y *) z|}; "(* a *"; "(\ta\r\n)\012<=\\|{"; "99999999999999999999" ]
