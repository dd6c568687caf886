let describe = function
  | Scanf.Scan_failure message -> message
  | exn -> Printexc.to_string exn

let attempt f = print_string (try f () with exn -> describe exn)

let scan format show inputs =
  List.iter (fun input ->
      Printf.printf "%S on %S: " (string_of_format format) input;
      attempt (fun () -> Scanf.sscanf input format show);
      print_newline ())
    inputs

let int = Printf.sprintf "%d then %S"
let float = Printf.sprintf "%h then %S"
let string = Printf.sprintf "%S then %S"

let () =
  List.iter (fun format ->
      scan format int
        [ "12 "; "-1_0x"; "+3"; "0x1F"; "0b12"; "z"; ""; "-";
          "99999999999999999999" ])
    [ "%d%s"; "%i%s"; "%1d%s"; "%x%s"; "%o%s"; "%u%s" ];
  List.iter (fun format ->
      scan format float
        [ "1.25e2x"; "-.5"; "12"; "1e"; "0x1.8p1"; "0x1"; "0."; "nan"; "";
          "infinity"; "x"; "1_0.0_1" ])
    [ "%f%s"; "%4f%s"; "%.1f%s"; "%F%s"; "%h%s" ];
  List.iter (fun format -> scan format string [ "ab c"; "ab:c"; ""; "a]-" ])
    [ "%s %s"; "%s@:%s"; "%1s%s"; "%[a-b]%s"; "%[^:]:%s"; "%[]a-]%s";
      "%[a-z]@:%s"; "%_c%s%s%!" ];
  scan "%S%s" string
    [ {|"a\n\065\x41"b|}; "\"a\\\n   b\""; {|"a|}; {|"\q"|}; {|"\999"|}; "a" ];
  scan "%C" (String.make 1) [ "'a'"; {|'\''|}; "'ab'"; "'" ];
  scan "%B" string_of_bool [ "true"; "falsey"; "tru"; "x" ];
  scan "a\n%n%l%_d%N" (Printf.sprintf "%d %d %d") [ "a\n1"; "a\r\n1"; "a 1" ];
  scan "%ld %Lx %nd" (Printf.sprintf "%ld %Ld %nd") [ "-1 ff 3" ];
  scan "%{%d%}" (fun f -> Printf.sprintf f 1) [ {|"<%3i>"|}; {|"%s"|} ];
  scan "%(%d%)" (fun _ n -> string_of_int n) [ {|"=%x"=1f|} ];
  attempt (fun () ->
      Scanf.sscanf "1 2 3.5" "%r %_r %f"
        (fun source -> Scanf.bscanf source "%d" succ)
        (fun source -> Scanf.bscanf source "%d" succ)
        (Printf.sprintf "%d %f\n"));
  List.iter (fun input ->
      attempt (fun () ->
          Scanf.ksscanf input (fun _ -> describe) "%f" string_of_float))
    [ "."; "1e+x" ];
  print_endline (Scanf.unescaped {|\t\\|})
