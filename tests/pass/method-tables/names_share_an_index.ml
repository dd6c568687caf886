(* fecho: emit core -O0 --verify *)
(* has: a.(0).(1) *)
(* has: b.(0).(1) *)
let left a = a#left
let right b = b#right
let () = print_int (left (object method left = 1 end) + right (object method right = 2 end))
