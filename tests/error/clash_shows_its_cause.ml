(* The expected type is traced to an annotation, a branch, an element or a function. *)
let name (x : int) : string = x
let sign x = if x > 0 then 1 else "negative"
let digit = function 0 -> "zero" | _ -> 1
let items = [ 1; "two" ]
let total = List.fold_left [ 1 ] 0 ( + )
let spin () = while 1 do () done
let guarded = function x when x + 1 -> x | x -> x
