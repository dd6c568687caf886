(* fecho: emit ssa *)
(* declines: only the other array has been checked *)
(* has: in loop *)
(* then: check k. *)
(* then: load values *)
let f (a : int array) (b : int array) (out : bytes) k =
  let sum = ref 0 in
  for i = 0 to 9 do
    let x = a.(k) in Bytes.set out i 'x'; sum := !sum + x + b.(k)
  done;
  !sum
let _ = Sys.opaque_identity [ f ]
