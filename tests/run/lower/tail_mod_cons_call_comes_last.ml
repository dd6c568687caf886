(* The marked call is the last argument to be evaluated, wherever it stands. *)
type t = Nil | Mid of int * t * int | Named of { first : int; rest : t } | Both of t * t

let say text = print_string text; 0

let[@tail_mod_cons] rec mid n = if n = 0 then Nil else Mid (say "a", mid (n - 1), say "b")

let[@tail_mod_cons] rec named = function
  | 0 -> print_string "."; Nil
  | n -> Named { first = say "n"; rest = (if n > 0 then named (n - 1) else Nil) }

let[@tail_mod_cons] rec even n = if n = 0 then [] else say "e" :: say "E" :: odd (n - 1)
and[@tail_mod_cons] odd n = if n = 0 then [] else say "o" :: even (n - 1)

let[@tail_mod_cons] rec both name n =
  print_string name;
  if n = 0 then Nil else Both ((both [@tailcall false]) "l" (n - 1), both "r" (n - 1))

let () =
  ignore (mid 2); print_newline ();
  ignore (named 2); print_newline ();
  ignore (even 3); print_newline ();
  ignore (both "t" 1); print_newline ()
