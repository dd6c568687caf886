let check model use text =
  Printf.printf "%S: " text;
  match Scanf.format_from_string text model with
  | format -> print_endline (use format)
  | exception Scanf.Scan_failure message -> print_endline message

let () =
  List.iter (check "%d" (fun f -> Format.sprintf f 42))
    [ "%d"; "<%-5i>"; "%+.4d%%"; "%#x%!"; "@[<v 1>a@,%d@;<0 2>b@]"; "@<1>%u";
      "%s"; "%d%d"; "%ld"; "%"; "%y"; "%(%d"; "%5-d"; "%_a"; "%[a" ];
  List.iter (check "%d%f" (fun f -> Printf.sprintf f 6 1.5))
    [ "%*f"; "%.*e"; "%x %F"; "%f%d" ];
  List.iter (check "%s%d" (fun f -> Scanf.sscanf "ab-12" f (Printf.sprintf "%s %d")))
    [ "%[a-z]-%d"; "%_c%[^0-9]%1d"; "%s@-%x" ];
  List.iter (check "%(%d%)" (fun f -> Printf.sprintf f "<%d>" 1))
    [ "a%(%i%)b"; "%(%s%)"; "%{%d%}" ]
