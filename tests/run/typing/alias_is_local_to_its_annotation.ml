(* A name from `as` that holds an abstract type or a universal variable ends with its annotation. *)
let rec first : type a. (a list as 'l) -> 'l -> int = fun a b -> List.length a + second (a, b)
and second : 'b. ('b * 'b as 'l) -> int = fun _ -> 1

let third (type c) (x : (c option as 'o)) (y : (int as 'o)) = if x = None then y else 0

let () = Printf.printf "%d %d\n" (first [ "a" ] []) (third None 5)
