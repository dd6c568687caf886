type 'a t = { mutable current : 'a }

let make current = { current }
let make_contended = make
let get cell = cell.current
let set cell v = cell.current <- v

let exchange cell v =
  let old = cell.current in
  cell.current <- v;
  old

let compare_and_set cell seen v = cell.current == seen && (set cell v; true)
let fetch_and_add cell n = exchange cell (cell.current + n)
let incr cell = cell.current <- cell.current + 1
let decr cell = cell.current <- cell.current - 1
