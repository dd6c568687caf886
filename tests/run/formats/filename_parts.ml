open Filename

let () =
  List.iter (fun name ->
      Printf.printf "%S: %S %S %S %S %b %b %S\n" name (dirname name)
        (basename name) (remove_extension name) (extension name)
        (is_relative name) (is_implicit name) (concat name "x"))
    [ ""; "/"; "//"; "a"; "/a"; "a/"; "a//b//"; "//a"; "./a.b"; "../.a"; "..";
      "a.b/c"; "a.b.c"; "a/..b"; "a."; "a..b" ];
  print_endline (quote "it's");
  print_endline (quote_command "a b" ~stdin:"i" ~stdout:"o" ~stderr:"o" [ "c" ]);
  print_endline (Option.get (chop_suffix_opt ~suffix:".ml" "a.ml"));
  try ignore (chop_extension "a") with Invalid_argument m -> print_endline m
