type 'a chain = End | Link of { item : 'a; mutable next : 'a chain }

type 'a t = {
  mutable length : int;
  mutable front : 'a chain;
  mutable back : 'a chain;
}

exception Empty

let create () = { length = 0; front = End; back = End }
let length queue = queue.length
let is_empty queue = queue.length = 0

let clear queue =
  queue.length <- 0;
  queue.front <- End;
  queue.back <- End

let[@inline] attach queue ~front ~back count =
  (match queue.back with
   | End -> queue.front <- front
   | Link last -> last.next <- front);
  queue.back <- back;
  queue.length <- queue.length + count

let add item queue =
  let link = Link { item; next = End } in
  attach queue ~front:link ~back:link 1

let push = add

let transfer source target =
  if source.length > 0 then begin
    attach target ~front:source.front ~back:source.back source.length;
    clear source
  end

let peek queue =
  match queue.front with End -> raise Empty | Link { item; _ } -> item

let peek_opt queue =
  match queue.front with End -> None | Link { item; _ } -> Some item

let top = peek

let[@inline] advance_to next queue =
  queue.length <- queue.length - 1;
  queue.front <- next;
  if next == End then queue.back <- End

let take queue =
  match queue.front with
  | End -> raise Empty
  | Link { item; next } -> advance_to next queue; item

let take_opt queue =
  match queue.front with
  | End -> None
  | Link { item; next } -> advance_to next queue; Some item

let pop = take
let drop queue = ignore (take queue)

let fold f init queue =
  let rec from acc = function
    | End -> acc
    | Link { item; next } -> from (f acc item) next
  in
  from init queue.front

let iter f queue = fold (fun () item -> f item) () queue

let copy queue =
  let duplicate = create () in
  iter (fun item -> add item duplicate) queue;
  duplicate

let to_seq queue =
  let rec from chain () =
    match chain with
    | End -> Seq.Nil
    | Link { item; next } -> Seq.Cons (item, from next)
  in
  from queue.front

let add_seq queue seq = Seq.iter (fun item -> add item queue) seq

let of_seq seq =
  let queue = create () in
  add_seq queue seq;
  queue
