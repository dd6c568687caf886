(* fecho: emit closures *)
let base = Sys.opaque_identity 10
let calls = ref 0

let adder n =
  let twice = 2 * n in
  fun x -> incr calls; let sum = x + twice in sum * base

let apply f = f 1
let () = print_int (apply (adder 1) + apply (fun x -> x))
