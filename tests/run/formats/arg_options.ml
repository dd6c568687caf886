let say = Printf.printf

let options = Arg.[
    "-u", Unit (fun () -> say "unit "), " No argument";
    "-b", Bool (say "%b "), "<bool> A boolean";
    "-i", Int (say "%d "), "<a number>\tAn integer";
    "-f", Float (say "%g "), "";
    "-pair", Tuple [ String (say "%s "); Int (say "%d ") ], "Two";
    "-s", Symbol ([ "x"; "y" ], say "%s "), " A symbol";
    "-e", Expand (fun word -> [| "-i"; word |]), " Expands";
    "--", Rest_all (fun words -> say "%d words " (List.length words)), " Rest";
  ]

let anonymous word = if word = "bad" then raise (Arg.Bad "no") else say "%s " word

let parse line =
  let argv = ref (Array.of_list ("prog" :: String.split_on_char ' ' line)) in
  let current = ref 0 in
  (try Arg.parse_and_expand_argv_dynamic current argv (ref options) anonymous "use"
   with Arg.Bad text | Arg.Help text ->
     print_string (List.hd (String.split_on_char '\n' text)));
  say " (at %d)\n" !current

let () =
  List.iter parse
    [ "-u a -b true -i=3 -f 1.5 -pair p 2 -s y -e 7 -- -u b"; "-x"; "-x=1"; "-i";
      "-i z"; "-u=1"; "-s z"; "-b=2"; "-pair p q"; "a bad"; "--help"; "-" ];
  print_string (Arg.usage_string options "plain");
  print_string (Arg.usage_string (Arg.align options) "aligned");
  print_string (Arg.usage_string (Arg.align ~limit:7 options) "limited");
  let path = Filename.temp_file "words" ".txt" in
  Arg.write_arg path [| "a b"; ""; "c\r" |];
  Array.iter (say "%S\n") (Arg.read_arg path);
  Sys.remove path
