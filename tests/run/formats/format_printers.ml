open Format

let comma f () = fprintf f ",@ "

let () =
  set_margin 30;
  printf "%d %d@." (get_margin ()) (get_max_indent ());
  printf "@[<hov 2>[%a]@]@." (pp_print_list ~pp_sep:comma pp_print_int)
    (List.init 20 (fun i -> i * i));
  printf "@[%a@]@." pp_print_text "some words  that run past the margin\nand on";
  printf "@[<v>%a@,%t@]@." (pp_print_option pp_print_float) (Some 1.)
    (dprintf "later %s" "on");
  printf "@@ @%% %% @x @[<2>a@;<3 1>b@]@\n%!";
  print_endline (sprintf "@[<v 1>%a@,%t@]" (fun () s -> s) "a" (fun () -> "b"));
  print_endline (asprintf "@[<v>unclosed@,box");
  fprintf str_formatter "%5.1f|%-4s|" 2.25 "ab";
  print_endline (flush_str_formatter ());
  ifprintf std_formatter "%a %d" (fun _ _ -> assert false) () 3;
  (try printf "@[<bad>@]" with Failure message -> printf "%s@." message);
  (try set_geometry ~max_indent:9 ~margin:5
   with Invalid_argument message -> printf "%s@." message);
  let symbols = make_symbolic_output_buffer () in
  fprintf (formatter_of_symbolic_output_buffer symbols) "@[<v 2>a@ b@]@.";
  List.iter (function
      | Output_string s -> printf "%S " s
      | Output_indent n | Output_spaces n -> printf "%d " n
      | Output_newline -> printf "newline "
      | Output_flush -> printf "flush@.")
    (flush_symbolic_output_buffer symbols);
  printf "@[flushed@ at exit"
