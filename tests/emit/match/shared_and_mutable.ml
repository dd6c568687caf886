(* fecho: emit match -w -a *)
type cell = { mutable item : int option; later : bool Lazy.t }

let shared = function
  | ('a' .. 'f' | 'x'), (Some 1 | None) -> 1
  | _, Some 2 -> 2

let reads_once = function
  | { item = Some n; later = lazy true } -> n
  | _ -> try 0 with Not_found | Exit -> 1
