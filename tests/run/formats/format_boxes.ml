(* Random documents at many margins. *)
open Format

let seed = ref 1

let draw bound =
  seed := (!seed * 1103 + 12345) mod 65521;
  !seed mod bound

let rec item f depth =
  match draw (if depth = 0 then 10 else 15) with
  | 0 | 1 | 2 | 3 -> pp_print_string f (String.make (1 + draw 9) 'x')
  | 4 | 5 -> pp_print_space f ()
  | 6 -> let spaces = draw 3 in pp_print_break f spaces (draw 5 - 1)
  | 7 -> pp_print_custom_break f ~fits:(";", 1, "") ~breaks:(",", 1, "|")
  | 8 ->
    (match draw 8 with
     | 0 -> pp_force_newline f ()
     | 1 -> pp_print_if_newline f (); pp_print_string f "!"
     | 2 | 3 -> pp_set_tab f ()
     | _ -> pp_print_tbreak f 1 2)
  | 9 -> fprintf f "@<1>%s" "wide"
  | 10 -> fprintf f "@{<t%d>%a@}" depth items depth
  | 11 -> pp_open_tbox f (); items f depth; pp_close_tbox f ()
  | _ ->
    let kind = [| "h"; "v"; "hv"; "hov"; "b" |].(draw 5) in
    fprintf f "@[<%s %d>%a@]" kind (draw 4) items depth

and items f depth = for _ = 0 to draw 7 do item f (depth - 1) done

let document index =
  let buffer = Buffer.create 16 in
  let f = formatter_of_buffer buffer in
  pp_set_margin f (8 + draw 80);
  if index mod 3 = 0 then pp_set_max_indent f (draw 30);
  if index mod 7 = 0 then pp_set_max_boxes f 9;
  pp_set_tags f (index mod 2 = 0);
  fprintf f "%a@?%a@." items 4 items 3;
  Buffer.contents buffer

let () =
  for index = 1 to 4 do print_string (document index) done;
  for _ = 1 to 10 do
    let text = String.concat "" (List.init 100 document) in
    print_endline (Digest.to_hex (Digest.string text))
  done
