(* Past the first few opens a name is found through an index, with the same result. *)
module M0 = struct type t = C | D of int let x = 0 let y0 = 0 end
module M1 = struct type t = C | D of int let x = 1 let y1 = 1 end
module M2 = struct type t = C | D of int let x = 2 let y2 = 2 end
module M3 = struct type t = C | D of int let x = 3 let y3 = 3 end
module M4 = struct type t = C | D of int let x = 4 let y4 = 4 end
module M5 = struct type t = C | D of int let x = 5 let y5 = 5 end
module M6 = struct type t = C | D of int let x = 6 let y6 = 6 end
module M7 = struct type t = C | D of int let x = 7 let y7 = 7 end
module M8 = struct type t = C | D of int let x = 8 let y8 = 8 end
module M9 = struct type t = C | D of int let x = 9 let y9 = 9 end
module M10 = struct type t = C | D of int let x = 10 let y10 = 10 end
module M11 = struct type t = C | D of int let x = 11 let y11 = 11 end
module M12 = struct type t = C | D of int let x = 12 let y12 = 12 end
module M13 = struct type t = C | D of int let x = 13 let y13 = 13 end
module M14 = struct type t = C | D of int let x = 14 let y14 = 14 end
module M15 = struct type t = C | D of int let x = 15 let y15 = 15 end
module M16 = struct type t = C | D of int let x = 16 let y16 = 16 end
module M17 = struct type t = C | D of int let x = 17 let y17 = 17 end
module M18 = struct type t = C | D of int let x = 18 let y18 = 18 end
module M19 = struct type t = C | D of int let x = 19 let y19 = 19 end
module M20 = struct type t = C | D of int let x = 20 let y20 = 20 end
module M21 = struct type t = C | D of int let x = 21 let y21 = 21 end
module M22 = struct type t = C | D of int let x = 22 let y22 = 22 end
module M23 = struct type t = C | D of int let x = 23 let y23 = 23 end
let x = -1
let early = 100
open M0 open M1 open M2 open M3 open M4 open M5
open M6 open M7 open M8 open M9 open M10 open M11
open M12 open M13 open M14 open M15 open M16 open M17
open M18 open M19 open M20 open M21 open M22 open M23
let y20 = -20
module Far = struct open M3 let x = x end
open M21
open M2
let old : M0.t = D y0
let middle : M18.t = D y18

let () =
  Printf.printf "%d %d %d %d %d %d\n" x early y20 y22 y17 Far.x;
  match old, middle with D a, D b -> Printf.printf "%d %d\n" a b | _ -> ()
