(* 2i + 1 has the bits of a tagged i, and never meets an even limit. *)
let[@inline] odd i = Int64.add (Int64.mul 2L (Int64.of_int i)) 1L

let[@inline never] climb first (limit : int64) =
  let rec loop i =
    if odd i > limit then "passed" else if odd i = limit then "met" else loop (i + 1)
  in
  if odd first <= limit then loop first else "beyond"

let () = List.iter (fun limit -> print_endline (climb (Sys.opaque_identity 0) limit)) [ 7L; 8L; 0L ]
