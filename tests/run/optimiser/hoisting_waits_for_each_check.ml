(* A check that stays in a loop may be all that guards a later load. *)
type cell = { weight : int }

let[@inline never] wide (s : bytes) (out : int array) k n =
  let sum = ref 0 in
  for i = 0 to n do
    let first = Bytes.get_uint8 s k in
    out.(i) <- first;
    sum := !sum + Int64.to_int (Bytes.get_int64_le s k)
  done;
  !sum

let[@inline never] scaled (a : int array) (cell : cell) (b : int array) n =
  let sum = ref 0 in
  for i = 0 to n do
    let x = a.(i) in
    sum := !sum + (x * cell.weight) + b.(i)
  done;
  !sum

let show f = print_endline (match f () with n -> string_of_int n | exception Invalid_argument s -> s)

let () =
  let n = Sys.opaque_identity 1 in
  List.iter (fun k -> show (fun () -> wide (Bytes.make 9 '\001') (Array.make 2 0) k n)) [ 1; 2 ];
  show (fun () -> scaled [| 1; 2 |] { weight = 3 } [| 4; 5 |] n);
  show (fun () -> scaled [||] (Obj.magic 0) (Obj.magic 0) n)
