type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consuming *)

let is_empty seq = match seq () with Nil -> true | Cons _ -> false

let uncons seq =
  match seq () with
  | Nil -> None
  | Cons (x, rest) -> Some (x, rest)

let rec fold_left f acc seq =
  match seq () with
  | Nil -> acc
  | Cons (x, rest) -> fold_left f (f acc x) rest

let length seq = fold_left (fun n _ -> n + 1) 0 seq

let rec iter f seq =
  match seq () with
  | Nil -> ()
  | Cons (x, rest) -> f x; iter f rest

let fold_lefti f init seq =
  let rec loop acc i seq =
    match seq () with
    | Nil -> acc
    | Cons (x, rest) -> loop (f acc i x) (i + 1) rest
  in
  loop init 0 seq

let iteri f seq = fold_lefti (fun () i x -> f i x) () seq

let rec for_all p seq =
  match seq () with
  | Nil -> true
  | Cons (x, rest) -> p x && for_all p rest

let rec exists p seq =
  match seq () with
  | Nil -> false
  | Cons (x, rest) -> p x || exists p rest

let find_mapi f seq =
  let rec loop i seq =
    match seq () with
    | Nil -> None
    | Cons (x, rest) ->
      match f i x with
      | None -> loop (i + 1) rest
      | found -> found
  in
  loop 0 seq

let find_map f seq = find_mapi (fun _ x -> f x) seq
let find p seq = find_mapi (fun _ x -> if p x then Some x else None) seq
let find_index p seq = find_mapi (fun i x -> if p x then Some i else None) seq

let rec fold_left2 f acc xs ys =
  match xs () with
  | Nil -> acc
  | Cons (x, xs) ->
    match ys () with
    | Nil -> acc
    | Cons (y, ys) -> fold_left2 f (f acc x y) xs ys

let iter2 f xs ys = fold_left2 (fun () x y -> f x y) () xs ys

let rec exists2 p xs ys =
  match xs () with
  | Nil -> false
  | Cons (x, xs) ->
    match ys () with
    | Nil -> false
    | Cons (y, ys) -> p x y || exists2 p xs ys

let for_all2 p xs ys = not (exists2 (fun x y -> not (p x y)) xs ys)

let rec equal eq xs ys =
  match xs (), ys () with
  | Nil, Nil -> true
  | Cons (x, xs), Cons (y, ys) -> eq x y && equal eq xs ys
  | _ -> false

let rec compare cmp xs ys =
  match xs (), ys () with
  | Nil, Nil -> 0
  | Nil, _ -> -1
  | _, Nil -> 1
  | Cons (x, xs), Cons (y, ys) ->
    let order = cmp x y in
    if order <> 0 then order else compare cmp xs ys

(* Constructing *)

let empty () = Nil
let return x () = Cons (x, empty)
let cons x rest () = Cons (x, rest)

let init n f =
  let rec from i () = if i < n then Cons (f i, from (i + 1)) else Nil in
  if n < 0 then invalid_arg "Seq.init" else from 0

let rec unfold f state () =
  match f state with
  | None -> Nil
  | Some (x, state) -> Cons (x, unfold f state)

let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)
let rec ints i () = Cons (i, ints (i + 1))

let rec append xs ys () =
  match xs () with
  | Nil -> ys ()
  | Cons (x, rest) -> Cons (x, append rest ys)

let cycle seq () =
  let rec again () = append seq again () in
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (x, append rest again)

let rec iterate_after f previous () =
  let x = f previous in
  Cons (x, iterate_after f x)

let iterate f x = cons x (iterate_after f x)

(* Transforming *)

let rec map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (f x, map f rest)

let rec mapi_from i f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (f i x, mapi_from (i + 1) f rest)

let mapi f seq = mapi_from 0 f seq

let rec filter p seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
    match f x with
    | None -> filter_map f rest ()
    | Some y -> Cons (y, filter_map f rest)

let rec scan_after f acc seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
    let acc = f acc x in
    Cons (acc, scan_after f acc rest)

let scan f init seq = cons init (scan_after f init seq)

let rec first_items n seq () =
  if n = 0 then Nil
  else
    match seq () with
    | Nil -> Nil
    | Cons (x, rest) -> Cons (x, first_items (n - 1) rest)

let take n seq = if n < 0 then invalid_arg "Seq.take" else first_items n seq

let rec items_after n seq () =
  match seq () with
  | Cons (_, rest) when n > 0 -> items_after (n - 1) rest ()
  | node -> node

let drop n seq =
  if n < 0 then invalid_arg "Seq.drop"
  else if n = 0 then seq
  else items_after n seq

let rec take_while p seq () =
  match seq () with
  | Cons (x, rest) when p x -> Cons (x, take_while p rest)
  | _ -> Nil

let rec drop_while p seq () =
  match seq () with
  | Cons (x, rest) when p x -> drop_while p rest ()
  | node -> node

let rec group eq seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
    Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))

let rec memoize seq =
  let node =
    lazy
      (match seq () with
       | Nil -> Nil
       | Cons (x, rest) -> Cons (x, memoize rest))
  in
  fun () -> match node with lazy node -> node

let rec once seq =
  let forced = ref false in
  fun () ->
    if !forced then raise Forced_twice;
    forced := true;
    match seq () with
    | Nil -> Nil
    | Cons (x, rest) -> Cons (x, once rest)

(* Combining *)

(* One closure an item, where appending to the remainder would take two. *)
let rec flat_map_after current f seq () =
  match current () with
  | Cons (y, current) -> Cons (y, flat_map_after current f seq)
  | Nil ->
    match seq () with
    | Nil -> Nil
    | Cons (x, rest) -> flat_map_after (f x) f rest ()

let flat_map f seq () = flat_map_after empty f seq ()
let concat_map = flat_map
let concat seqs = flat_map (fun seq -> seq) seqs

let rec map2 f xs ys () =
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) ->
    match ys () with
    | Nil -> Nil
    | Cons (y, ys) -> Cons (f x y, map2 f xs ys)

let zip xs ys = map2 (fun x y -> x, y) xs ys

let rec interleave xs ys () =
  match xs () with
  | Nil -> ys ()
  | Cons (x, rest) -> Cons (x, interleave ys rest)

(* Works on nodes, so that each is computed once. *)
let rec merge_nodes cmp left right =
  match left, right with
  | Nil, node | node, Nil -> node
  | Cons (x, xs), Cons (y, ys) ->
    if cmp x y <= 0 then Cons (x, fun () -> merge_nodes cmp (xs ()) right)
    else Cons (y, fun () -> merge_nodes cmp left (ys ()))

let sorted_merge cmp xs ys () =
  let left = xs () in
  merge_nodes cmp left (ys ())

let unzip pairs = map fst pairs, map snd pairs
let split = unzip

(* The first items of the rows that have one, and the rest of those rows. *)
let first_column rows = unzip (filter_map uncons rows)

let rec transpose rows () =
  let column, rows = first_column rows in
  if is_empty column then Nil else Cons (column, transpose rows)

(* The anti-diagonals of a matrix: each takes the next item of the rows that
   have [started], newest first, and starts one more of the [rows]. *)
let rec diagonals started rows () =
  match rows () with
  | Nil -> transpose started ()
  | Cons (row, rows) ->
    let column, started = first_column started in
    match row () with
    | Nil -> Cons (column, diagonals started rows)
    | Cons (x, row) -> Cons (cons x column, diagonals (cons row started) rows)

let map_product f xs ys =
  concat (diagonals empty (map (fun x -> map (f x) ys) xs))

let product xs ys = map_product (fun x y -> x, y) xs ys
let partition p seq = filter p seq, filter (fun x -> not (p x)) seq

let partition_map f seq =
  ( filter_map (fun x -> Either.find_left (f x)) seq,
    filter_map (fun x -> Either.find_right (f x)) seq )

(* Dispensers *)

let rec of_dispenser next () =
  match next () with
  | None -> Nil
  | Some x -> Cons (x, of_dispenser next)

let to_dispenser seq =
  let remaining = ref seq in
  fun () ->
    match !remaining () with
    | Nil -> None
    | Cons (x, rest) -> remaining := rest; Some x
