(* The operator is blamed only if no literal beside it shows that it was meant. *)
let n = 3
let price = 1.5
let items = [ 1 ]
let counter = ref 0

let a = price + 1
let b = n *. n
let c = 1.0 +. n
let d = items + items
let e = items + 1
let f = "total: " ^ n
let g = !true
let h = counter + 1
let i = n := 4
let j = items :: items
let k = items @ 2
let l = Int64.succ 1
let m = "abc".(0)
let o = List.assoc_opt 1 [ (1, 2) ] + 1
