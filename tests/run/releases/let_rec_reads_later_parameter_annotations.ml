(* Parameter annotations of a later function in a let rec group choose record fields in an earlier one. *)
module Item = struct type t = { price : int; name : string } end

let rec total item = describe item; item.price
and describe (item : Item.t) = print_endline item.name

let () = print_int (total { Item.price = 12; name = "pen" }); print_newline ()
(* fecho: --ocaml 5.3 *)
