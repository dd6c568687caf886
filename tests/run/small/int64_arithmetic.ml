(* 64-bit integers are exact even where a word has 32 bits. *)
let numbers =
  Sys.opaque_identity
    [ 0L; 1L; -1L; 10L; 0x7FFF_FFFFL; 0x8000_0000L; 0x1_0000_0000L;
      -0x1234_5678_9ABC_DEFL; Int64.max_int; Int64.min_int ]

let digest results =
  List.fold_left (fun sum x -> Int64.(add (mul sum 1_000_003L) x)) 0L results

let on_pairs name f =
  let guarded x y = try f x y with Division_by_zero -> 42L in
  let results = List.concat_map (fun x -> List.map (guarded x) numbers) numbers in
  Printf.printf "%s %Lx\n" name (digest results)

let on_shifts name f =
  let counts = [ 0; 1; 31; 32; 33; 63 ] in
  let results = List.concat_map (fun x -> List.map (f x) counts) numbers in
  Printf.printf "%s %Lx\n" name (digest results)

let describe = function
  | 0L -> "zero"
  | 0x1_0000_0000L -> "two to the 32"
  | -1L | 1L -> "unit"
  | _ -> "other"

let () =
  List.iter (fun (name, f) -> on_pairs name f)
    Int64.[ "add", add; "sub", sub; "mul", mul; "div", div; "rem", rem;
            "and", logand; "or", logor; "xor", logxor; "min", Stdlib.min;
            "compare", (fun x y -> of_int (compare x y)) ];
  on_shifts "lsl" Int64.shift_left;
  on_shifts "lsr" Int64.shift_right_logical;
  on_shifts "asr" Int64.shift_right;
  let bytes = Bytes.make 11 '.' in
  List.iter
    (fun x ->
       Bytes.set_int64_be bytes 3 x;
       Printf.printf "%Ld %s %ld %Ld %Lx %Lx %d\n" x (describe x)
         (Int64.to_int32 x)
         (Int64.of_float (Int64.to_float x /. 3.))
         (Int64.bits_of_float (Int64.to_float x))
         (Bytes.get_int64_le bytes 3) (Bytes.get_uint16_be bytes 9))
    numbers
