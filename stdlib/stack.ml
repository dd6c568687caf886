type 'a t = { mutable items : 'a list; mutable length : int }

exception Empty

let create () = { items = []; length = 0 }
let copy stack = { items = stack.items; length = stack.length }
let length stack = stack.length
let is_empty stack = stack.length = 0

let clear stack =
  stack.items <- [];
  stack.length <- 0

let push item stack =
  stack.items <- item :: stack.items;
  stack.length <- stack.length + 1

let[@inline] shorten_to rest stack =
  stack.items <- rest;
  stack.length <- stack.length - 1

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | item :: rest -> shorten_to rest stack; item

let pop_opt stack =
  match stack.items with
  | [] -> None
  | item :: rest -> shorten_to rest stack; Some item

let drop stack = ignore (pop stack)
let top stack = match stack.items with [] -> raise Empty | item :: _ -> item
let top_opt stack = match stack.items with [] -> None | item :: _ -> Some item
let iter f stack = List.iter f stack.items
let fold f init stack = List.fold_left f init stack.items
let to_seq stack = List.to_seq stack.items
let add_seq stack seq = Seq.iter (fun item -> push item stack) seq

let of_seq seq =
  let stack = create () in
  add_seq stack seq;
  stack
