(* Too few arguments, too many, and tail calls that move them about. *)
let id = Sys.opaque_identity
let three a b c = (100 * a) + (10 * b) + c

let staged a =
  print_string "[a]";
  fun b c ->
    print_string "[bc]";
    fun d -> three a b c + d

(* The arguments that are pending survive a collection and a handler. *)
let guarded a =
  let junk = try List.length (List.init 50_000 string_of_int) / a with _ -> -1 in
  fun text list -> junk + String.length text + List.length list

let raises_with_pending a = if a > 0 then raise Exit else fun b -> b

let rec rotate n a b c d =
  if n = 0 then Printf.printf "%d %d %d %d\n" a b c d else rotate (n - 1) d a b c

let rec narrow n = if n = 0 then "done" else wide (n - 1) n (n + 1) (n + 2) (n + 3)
and wide n a b c d = if a + d = b + c then narrow n else "wrong"

let () =
  let one = id three 1 in
  let two = id one 2 in
  Printf.printf "%d %d %d\n" (two 3) (two 4) (one 5 6);
  Printf.printf " %d\n" (id staged 1 2 3 4);
  Printf.printf " %d\n" (id (id staged 1 2) 3 4);
  Printf.printf "%d\n" (id guarded 0 (String.make 3 'x') (List.init 4 succ));
  Printf.printf "%d\n" (try id raises_with_pending 1 2 with Exit -> 7);
  rotate 5 1 2 3 4;
  print_endline (narrow 1_000_000)
