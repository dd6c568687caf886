(* fecho: emit core *)
type shape = Dot | Gap | Circle of float | Box of float * float
type counter = { name : string; mutable count : int }

let area = function
  | Dot | Gap -> 0.
  | Circle r -> 3. *. r *. r
  | Box (w, h) -> w *. h

let bump c = c.count <- c.count + 1
let kind n = match n with 0 -> 'z' | _ -> 'n'
let sign n = if n < 0 then `Minus else if n > 0 then `Plus else `Zero
let grouped a b c = ((a - (b - c)) * (a + b), [| a; b |])

let () =
  let c = { name = "c"; count = 0 } in
  bump c;
  ignore (Sys.opaque_identity (area (Box (1., 2.)), kind 1, sign 2, grouped 1 2 3))
