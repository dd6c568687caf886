type 'a items =
  | Nil
  | Cons of 'a * 'a items
  | Append of 'a items * 'a items
  | Delayed of 'a items Lazy.t
  | Generator of {
      produce : int -> 'a option;
      mutable ahead : 'a option option;
    }

(* [Empty] has no mutable part, so that [sempty] can be polymorphic. *)
type 'a t = Empty | Stream of { mutable count : int; mutable items : 'a items }

exception Failure
exception Error of string

let of_items items = Stream { count = 0; items }
let items = function Empty -> Nil | Stream s -> s.items
let count = function Empty -> 0 | Stream s -> s.count

(* The same items, as a [Cons] or [Nil]. Takes the head from a generator. *)
let rec expose count = function
  | (Nil | Cons _) as items -> items
  | Delayed items -> expose count (Lazy.force items)
  | Append (first, second) ->
    (match expose count first with
     | Cons (head, rest) -> Cons (head, Append (rest, second))
     | _ -> expose count second)
  | Generator g as rest ->
    let next = match g.ahead with Some next -> next | None -> g.produce count in
    (match next with
     | Some head -> g.ahead <- None; Cons (head, rest)
     | None -> g.ahead <- Some None; Nil)

(* A generator keeps what was peeked, as another stream may share it. *)
let rec peek = function
  | Empty | Stream { items = Nil; _ } -> None
  | Stream { items = Cons (head, _); _ } -> Some head
  | Stream { items = Generator { ahead = Some next; _ }; _ } -> next
  | Stream { items = Generator g; count } ->
    let next = g.produce count in
    g.ahead <- Some next;
    next
  | Stream s as stream -> s.items <- expose s.count s.items; peek stream

let junk stream =
  match peek stream, stream with
  | Some _, Stream ({ items = Cons (_, rest); _ } as s) ->
    s.items <- rest;
    s.count <- s.count + 1
  | Some _, Stream ({ items = Generator g; _ } as s) ->
    g.ahead <- None;
    s.count <- s.count + 1
  | _ -> ()

let next stream =
  match peek stream with
  | Some head -> junk stream; head
  | None -> raise Failure

let empty stream = if Option.is_some (peek stream) then raise Failure

let rec iter f stream =
  match peek stream with
  | Some head -> junk stream; f head; iter f stream
  | None -> ()

let prepend_reversed heads items =
  List.fold_left (fun rest head -> Cons (head, rest)) items heads

let npeek wanted stream =
  let rec take wanted taken =
    if wanted <= 0 || Option.is_none (peek stream) then taken
    else take (wanted - 1) (next stream :: taken) in
  match stream with
  | Empty -> []
  | Stream s ->
    let count = s.count in
    let taken = take wanted [] in
    s.count <- count;
    s.items <- prepend_reversed taken s.items;
    List.rev taken

let from produce = of_items (Generator { produce; ahead = None })
let of_list list = of_items (prepend_reversed (List.rev list) Nil)

(* It keeps its own index: the count includes whatever is put before it. *)
let of_bytes bytes =
  let at = ref 0 in
  from (fun _ ->
      if !at = Bytes.length bytes then None
      else (incr at; Some (Bytes.get bytes (!at - 1))))

let of_string text = of_bytes (Bytes.unsafe_of_string text)
let of_channel channel = from (fun _ -> In_channel.input_char channel)
let sempty = Empty
let ising head = of_items (Cons (head, Nil))
let icons head rest = of_items (Cons (head, items rest))
let iapp first second = of_items (Append (items first, items second))
let slazy make = of_items (Delayed (lazy (items (make ()))))
let lsing make = slazy (fun () -> ising (make ()))
let lcons make rest = slazy (fun () -> icons (make ()) rest)
let lapp make rest = slazy (fun () -> iapp (make ()) rest)

let dump print stream =
  let rec show = function
    | Nil -> print_string "Sempty"
    | Cons (head, rest) -> print_string "Scons ("; print head; close rest
    | Append (first, second) -> print_string "Sapp ("; show first; close second
    | Delayed _ -> print_string "Slazy"
    | Generator _ -> print_string "Sgen"
  and close last = print_string ", "; show last; print_string ")" in
  print_string ("{count = " ^ string_of_int (count stream) ^ "; data = ");
  show (items stream);
  print_endline "}"
