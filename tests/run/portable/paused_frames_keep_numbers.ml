(* Unboxed numbers, several results and handlers survive the unwinding of a deep C stack. *)
let rec walk n x w =
  if n = 0 then (x, w, [])
  else
    let half = x /. 2. and mixed = Int64.logxor w 0x7fff_0000_0000_0001L in
    let cell = Sys.opaque_identity (ref n) in
    match walk (n - 1) (x +. 1.) (Int64.add w 3L) with
    | y, v, _ when n = 70_000 -> failwith (Printf.sprintf "%.1f %Ld" y v)
    | y, v, seen ->
      (y +. half, Int64.add v mixed, if n mod 50_000 = 0 then !cell :: seen else seen)
    | exception Failure text when n > 90_000 ->
      print_endline text;
      (half, mixed, [ !cell ])

let () =
  let y, v, seen = walk 200_000 0. 1L in
  Printf.printf "%.1f %Ld" y v;
  List.iter (Printf.printf " %d") seen
