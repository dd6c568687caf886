type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let length list =
  let rec count n = function
    | [] -> n
    | _ :: rest -> count (n + 1) rest
  in
  count 0 list

let rec compare_lengths xs ys =
  match xs, ys with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: xs, _ :: ys -> compare_lengths xs ys

let rec compare_length_with list n =
  match list with
  | [] -> Stdlib.compare 0 n
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

let is_empty = function [] -> true | _ :: _ -> false
let cons x list = x :: list
let hd = function [] -> failwith "hd" | x :: _ -> x
let tl = function [] -> failwith "tl" | _ :: rest -> rest

let rec skip n = function
  | _ :: rest when n > 0 -> skip (n - 1) rest
  | list -> list

let nth list n =
  if n < 0 then invalid_arg "List.nth";
  match skip n list with [] -> failwith "nth" | x :: _ -> x

let nth_opt list n =
  if n < 0 then invalid_arg "List.nth";
  match skip n list with [] -> None | x :: _ -> Some x

let rec rev_append list tail =
  match list with
  | [] -> tail
  | x :: rest -> rev_append rest (x :: tail)

let rev list = rev_append list []

let[@tail_mod_cons] rec init_from i n f =
  if i = n then []
  else
    let x = f i in
    x :: init_from (i + 1) n f

let init n f = if n < 0 then invalid_arg "List.init" else init_from 0 n f
let append = ( @ )

let[@tail_mod_cons] rec concat_onto list lists =
  match list, lists with
  | x :: rest, _ -> x :: concat_onto rest lists
  | [], next :: lists -> concat_onto next lists
  | [], [] -> []

let concat lists = concat_onto [] lists
let flatten = concat

(* Comparison *)

let rec equal eq xs ys =
  match xs, ys with
  | [], [] -> true
  | x :: xs, y :: ys -> eq x y && equal eq xs ys
  | _ -> false

let rec compare cmp xs ys =
  match xs, ys with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: xs, y :: ys ->
    let order = cmp x y in
    if order <> 0 then order else compare cmp xs ys

(* Traversal *)

let rec iter f = function
  | [] -> ()
  | x :: rest -> f x; iter f rest

let rec iteri_from i f = function
  | [] -> ()
  | x :: rest -> f i x; iteri_from (i + 1) f rest

let iteri f list = iteri_from 0 f list

let[@tail_mod_cons] rec map f = function
  | [] -> []
  | x :: rest ->
    let y = f x in
    y :: map f rest

let[@tail_mod_cons] rec mapi_from i f = function
  | [] -> []
  | x :: rest ->
    let y = f i x in
    y :: mapi_from (i + 1) f rest

let mapi f list = mapi_from 0 f list

let rec rev_map_onto mapped f = function
  | [] -> mapped
  | x :: rest -> rev_map_onto (f x :: mapped) f rest

let rev_map f list = rev_map_onto [] f list

let[@tail_mod_cons] rec filter_map f = function
  | [] -> []
  | x :: rest ->
    match f x with
    | None -> filter_map f rest
    | Some y -> y :: filter_map f rest

let[@tail_mod_cons] rec concat_map_onto pending f list =
  match pending, list with
  | y :: pending, _ -> y :: concat_map_onto pending f list
  | [], x :: rest -> concat_map_onto (f x) f rest
  | [], [] -> []

let concat_map f list = concat_map_onto [] f list

let fold_left_map f init list =
  let rec loop acc mapped = function
    | [] -> acc, rev mapped
    | x :: rest ->
      let acc, y = f acc x in
      loop acc (y :: mapped) rest
  in
  loop init [] list

let rec fold_left f acc = function
  | [] -> acc
  | x :: rest -> fold_left f (f acc x) rest

let fold_right f list init =
  let rec loop acc = function
    | [] -> acc
    | x :: rest -> loop (f x acc) rest
  in
  loop init (rev list)

(* Traversal of two lists *)

let rec iter2 f xs ys =
  match xs, ys with
  | [], [] -> ()
  | x :: xs, y :: ys -> f x y; iter2 f xs ys
  | _ -> invalid_arg "List.iter2"

let[@tail_mod_cons] rec map2 f xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys ->
    let z = f x y in
    z :: map2 f xs ys
  | _ -> invalid_arg "List.map2"

let rev_map2 f xs ys =
  let rec loop mapped xs ys =
    match xs, ys with
    | [], [] -> mapped
    | x :: xs, y :: ys -> loop (f x y :: mapped) xs ys
    | _ -> invalid_arg "List.rev_map2"
  in
  loop [] xs ys

let rec fold_left2 f acc xs ys =
  match xs, ys with
  | [], [] -> acc
  | x :: xs, y :: ys -> fold_left2 f (f acc x y) xs ys
  | _ -> invalid_arg "List.fold_left2"

let fold_right2 f xs ys init =
  let rec loop acc xs ys =
    match xs, ys with
    | x :: xs, y :: ys -> loop (f x y acc) xs ys
    | _ -> acc
  in
  if compare_lengths xs ys <> 0 then invalid_arg "List.fold_right2";
  loop init (rev xs) (rev ys)

(* Searching *)

let rec for_all p = function
  | [] -> true
  | x :: rest -> p x && for_all p rest

let rec exists p = function
  | [] -> false
  | x :: rest -> p x || exists p rest

let rec for_all2 p xs ys =
  match xs, ys with
  | [], [] -> true
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match xs, ys with
  | [], [] -> false
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | _ -> invalid_arg "List.exists2"

let rec mem item = function
  | [] -> false
  | x :: rest -> Stdlib.compare x item = 0 || mem item rest

let rec memq item = function
  | [] -> false
  | x :: rest -> x == item || memq item rest

let rec find p = function
  | [] -> raise Not_found
  | x :: rest -> if p x then x else find p rest

let rec find_opt p = function
  | [] -> None
  | x :: rest -> if p x then Some x else find_opt p rest

let find_index p list =
  let rec loop i = function
    | [] -> None
    | x :: rest -> if p x then Some i else loop (i + 1) rest
  in
  loop 0 list

let rec find_map f = function
  | [] -> None
  | x :: rest ->
    match f x with
    | None -> find_map f rest
    | found -> found

let find_mapi f list =
  let rec loop i = function
    | [] -> None
    | x :: rest ->
      match f i x with
      | None -> loop (i + 1) rest
      | found -> found
  in
  loop 0 list

let[@tail_mod_cons] rec filter p = function
  | [] -> []
  | x :: rest -> if p x then x :: filter p rest else filter p rest

let find_all = filter

let[@tail_mod_cons] rec filteri_from i p = function
  | [] -> []
  | x :: rest ->
    if p i x then x :: filteri_from (i + 1) p rest
    else filteri_from (i + 1) p rest

let filteri p list = filteri_from 0 p list

let partition p list =
  let rec loop kept dropped = function
    | [] -> rev kept, rev dropped
    | x :: rest ->
      if p x then loop (x :: kept) dropped rest
      else loop kept (x :: dropped) rest
  in
  loop [] [] list

let partition_map f list =
  let rec loop lefts rights = function
    | [] -> rev lefts, rev rights
    | x :: rest ->
      match f x with
      | Either.Left y -> loop (y :: lefts) rights rest
      | Either.Right y -> loop lefts (y :: rights) rest
  in
  loop [] [] list

(* Lists of pairs *)

let rec assoc key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if Stdlib.compare k key = 0 then v else assoc key rest

let rec assoc_opt key = function
  | [] -> None
  | (k, v) :: rest ->
    if Stdlib.compare k key = 0 then Some v else assoc_opt key rest

let rec assq key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if k == key then v else assq key rest

let rec assq_opt key = function
  | [] -> None
  | (k, v) :: rest -> if k == key then Some v else assq_opt key rest

let rec mem_assoc key = function
  | [] -> false
  | (k, _) :: rest -> Stdlib.compare k key = 0 || mem_assoc key rest

let rec mem_assq key = function
  | [] -> false
  | (k, _) :: rest -> k == key || mem_assq key rest

let[@tail_mod_cons] rec remove_assoc key = function
  | [] -> []
  | ((k, _) as pair) :: rest ->
    if Stdlib.compare k key = 0 then rest else pair :: remove_assoc key rest

let[@tail_mod_cons] rec remove_assq key = function
  | [] -> []
  | ((k, _) as pair) :: rest ->
    if k == key then rest else pair :: remove_assq key rest

let split pairs = map fst pairs, map snd pairs

let[@tail_mod_cons] rec combine xs ys =
  match xs, ys with
  | [], [] -> []
  | x :: xs, y :: ys -> (x, y) :: combine xs ys
  | _ -> invalid_arg "List.combine"

(* Sorting *)

let[@tail_mod_cons] rec merge cmp xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xs_rest, y :: ys_rest ->
    if cmp x y <= 0 then x :: merge cmp xs_rest ys
    else y :: merge cmp xs ys_rest

(* The sorts are top-down merge sorts. Merging onto an accumulator reverses the
   runs, so the levels alternate between rising and falling runs, and nothing
   is reversed or mutated. Programs can observe the order of the comparisons,
   which is OCaml's. *)

(* Whether [x], which came before [y], stays before it in a run. A falling run
   is the exact reverse of a stable rising one. *)
let[@inline] stays_first ~rising cmp x y =
  let order = cmp x y in
  if rising then order <= 0 else order > 0

let rec merge_rising cmp xs ys merged =
  match xs, ys with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: xs_rest, y :: ys_rest ->
    if cmp x y <= 0 then merge_rising cmp xs_rest ys (x :: merged)
    else merge_rising cmp xs ys_rest (y :: merged)

let rec merge_falling cmp xs ys merged =
  match xs, ys with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: xs_rest, y :: ys_rest ->
    if cmp x y > 0 then merge_falling cmp xs_rest ys (x :: merged)
    else merge_falling cmp xs ys_rest (y :: merged)

let run_of_three ~rising cmp x y z =
  if stays_first ~rising cmp x y then
    if stays_first ~rising cmp y z then [ x; y; z ]
    else if stays_first ~rising cmp x z then [ x; z; y ]
    else [ z; x; y ]
  else if stays_first ~rising cmp x z then [ y; x; z ]
  else if stays_first ~rising cmp y z then [ y; z; x ]
  else [ z; y; x ]

(* The first [n] items as a run, and the others. Needs [n >= 2]. *)
let rec sort_prefix ~rising cmp n list =
  match list with
  | x :: y :: rest when n = 2 ->
    (if stays_first ~rising cmp x y then [ x; y ] else [ y; x ]), rest
  | x :: y :: z :: rest when n = 3 -> run_of_three ~rising cmp x y z, rest
  | _ ->
    let half = n lsr 1 in
    let xs, rest = sort_prefix ~rising:(not rising) cmp half list in
    let ys, rest = sort_prefix ~rising:(not rising) cmp (n - half) rest in
    if rising then merge_falling cmp xs ys [], rest
    else merge_rising cmp xs ys [], rest

let stable_sort cmp list =
  let n = length list in
  if n < 2 then list else fst (sort_prefix ~rising:true cmp n list)

let sort = stable_sort
let fast_sort = stable_sort

(* Whether a non-zero [order] is the one that a run wants. *)
let[@inline] in_order ~rising order = if rising then order < 0 else order > 0

let rec merge_unique ~rising cmp xs ys merged =
  match xs, ys with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: xs_rest, y :: ys_rest ->
    let order = cmp x y in
    if order = 0 then merge_unique ~rising cmp xs_rest ys_rest (x :: merged)
    else if in_order ~rising order then
      merge_unique ~rising cmp xs_rest ys (x :: merged)
    else merge_unique ~rising cmp xs ys_rest (y :: merged)

let unique_run_of_two ~rising cmp x y ~if_equal =
  let order = cmp x y in
  if order = 0 then [ if_equal ]
  else if in_order ~rising order then [ x; y ]
  else [ y; x ]

(* Inserts [z] in the run [first; second], from the back. *)
let insert_unique ~rising cmp first second z =
  let order = cmp second z in
  if order = 0 then [ first; second ]
  else if in_order ~rising order then [ first; second; z ]
  else
    let order = cmp first z in
    if order = 0 then [ first; second ]
    else if in_order ~rising order then [ first; z; second ]
    else [ z; first; second ]

let unique_run_of_three ~rising cmp x y z =
  let order = cmp x y in
  if order = 0 then unique_run_of_two ~rising cmp y z ~if_equal:y
  else if in_order ~rising order then insert_unique ~rising cmp x y z
  else insert_unique ~rising cmp y x z

let rec sort_unique_prefix ~rising cmp n list =
  match list with
  | x :: y :: rest when n = 2 ->
    unique_run_of_two ~rising cmp x y ~if_equal:x, rest
  | x :: y :: z :: rest when n = 3 ->
    unique_run_of_three ~rising cmp x y z, rest
  | _ ->
    let half = n lsr 1 and rising = not rising in
    let xs, rest = sort_unique_prefix ~rising cmp half list in
    let ys, rest = sort_unique_prefix ~rising cmp (n - half) rest in
    merge_unique ~rising cmp xs ys [], rest

let sort_uniq cmp list =
  let n = length list in
  if n < 2 then list else fst (sort_unique_prefix ~rising:true cmp n list)

(* Sequences *)

let rec to_seq list () =
  match list with
  | [] -> Seq.Nil
  | x :: rest -> Seq.Cons (x, to_seq rest)

let[@tail_mod_cons] rec of_seq seq =
  match seq () with
  | Seq.Nil -> []
  | Seq.Cons (x, rest) -> x :: of_seq rest

(* Prefixes *)

let take count list =
  let[@tail_mod_cons] rec first count = function
    | x :: rest when count > 0 -> x :: first (count - 1) rest
    | _ -> []
  in
  if count < 0 then invalid_arg "List.take" else first count list

let drop count list =
  let rec skip count = function
    | _ :: rest when count > 0 -> skip (count - 1) rest
    | rest -> rest
  in
  if count < 0 then invalid_arg "List.drop" else skip count list

let[@tail_mod_cons] rec take_while p = function
  | x :: rest when p x -> x :: take_while p rest
  | _ -> []

let rec drop_while p = function
  | x :: rest when p x -> drop_while p rest
  | rest -> rest
