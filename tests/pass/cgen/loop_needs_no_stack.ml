(* fecho: emit c *)
(* has: = Loop_needs_no_stack_triangle_ *)
(* lacks: (sp, Loop_needs_no_stack_triangle_ *)
let[@inline never] rec triangle n total = if n = 0 then total else triangle (n - 1) (total + n)

let () = exit (triangle (Sys.opaque_identity 3) 0 + triangle (Sys.opaque_identity 4) 0)
