(* fecho: emit closures -O *)
let[@inline never] one_arm n =
  let pair = (n, n) in
  if n > 0 then ignore (Sys.opaque_identity pair)

let[@inline never] before_loop n =
  let pair = (n, n) in
  for _ = 1 to n do ignore (Sys.opaque_identity pair) done

let () = ignore (Sys.opaque_identity (one_arm, before_loop))
