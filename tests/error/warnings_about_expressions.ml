(* Each line but the last three draws a warning. *)
type point = { x : int }

let a () = let unused = 1 in 2
let b () = succ 1; ()
let c () = List.iter print_int; ()
let d () = ignore (List.map succ)
let e () = failwith "bad %d" 1
let f () = raise Exit; ()
let g p = { p with x = 1 }
let h ?option = option = Some 1
let i = ListLabels.length [ 1 ] + StringLabels.length (StringLabels.sub "a" 0 1)
let j name = name == "root"
let k () = ignore (List.map succ : int list -> int list)
let l () = let _unused = 1 and[@warning "-26"] quiet = 2 in 3
let m f = f (); ()
