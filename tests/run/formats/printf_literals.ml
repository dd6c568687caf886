(* Literal formats, which are compiled, against the same ones interpreted. *)
open Printf

let same compiled interpreted =
  print_endline (if compiled = interpreted then compiled else "differs")

let hide = Sys.opaque_identity
let noisy name x = print_string name; x

let () =
  same (sprintf "%d|%-4i|%+.3d|%#x|%*d|%*.*d" 1 2 3 255 (-3) 4 5 2 6)
    (hide sprintf "%d|%-4i|%+.3d|%#x|%*d|%*.*d" 1 2 3 255 (-3) 4 5 2 6);
  same (sprintf "%ld %Lu %nx" (-1l) (-1L) 31n)
    (hide sprintf "%ld %Lu %nx" (-1l) (-1L) 31n);
  same (sprintf "%f %.*f %08.2f %+e %F %h" 1.5 1 2.25 (-3.) 4. 5. 6.)
    (hide sprintf "%f %.*f %08.2f %+e %F %h" 1.5 1 2.25 (-3.) 4. 5. 6.);
  same (sprintf "%c%C%s%3s%S%6B%%%!" 'a' 'b' "c" "d" "e" true)
    (hide sprintf "%c%C%s%3s%S%6B%%%!" 'a' 'b' "c" "d" "e" true);
  same (sprintf "a@b%(%d%)" "%x" 10) (hide sprintf "a@b%(%d%)" "%x" 10);
  same (sprintf "") (hide sprintf "")

(* Nothing is printed before the last argument has come. *)
let () =
  let rest = printf "<%d %s>\n" (noisy "1" 1) in
  print_string "waiting ";
  List.iter rest [ "a"; "b" ];
  ignore (printf "never %d" : int -> unit);
  fprintf (noisy "c" stdout) "%d%d\n" (noisy "b" 1) (noisy "a" 2);
  (try printf "lost %d" (raise Exit) with Exit -> printf "caught\n");
  (try printf "kept %t" (fun _ -> raise Exit) with Exit -> printf "caught\n");
  print_endline
    (sprintf "%a%t" (fun () x -> noisy "1" x) "x" (fun () -> noisy "2" "y"))

let () =
  let buffer = Buffer.create 1 in
  bprintf buffer "%d%c%a" 1 '-' Buffer.add_string "two";
  print_endline (kbprintf Buffer.contents buffer "%s" "!");
  kfprintf (fun out n -> fprintf out " %d\n" n) stdout "%d" 1 2;
  ksprintf print_endline "constant";
  3 |> printf "%d\n";
  let text = "shared" in
  printf "%b\n" (sprintf "%s" text == text)

(* Neither of these is the library's function on a literal. *)
let () =
  let open CamlinternalFormatBasics in
  printf (Format (String_literal (noisy "made " "by hand\n", End_of_format), ""));
  let module Printf = struct
    let printf format = print_endline (string_of_format format)
  end in
  Printf.printf "%d"
