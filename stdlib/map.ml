(* The trees of [Set], with the data in the node itself: a set of pairs would
   cost another block for each binding, and another load for each step. *)

include CamlinternalMapSignature

type ('k, 'a) tree =
  | Leaf
  | Node of {
      left : ('k, 'a) tree;
      key : 'k;
      data : 'a;
      right : ('k, 'a) tree;
      height : int;
    }

(* The rest of a traversal: a binding, then a subtree, then more. *)
type ('k, 'a) cursor = Done | Next of 'k * 'a * ('k, 'a) tree * ('k, 'a) cursor

(* Building trees from parts that are in order *)

let[@inline] height_of = function Leaf -> 0 | Node { height; _ } -> height

let[@inline] node left key data right =
  let height = 1 + Int.max (height_of left) (height_of right) in
  Node { left; key; data; right; height }

let[@inline never] rotate_right left key data right =
  match left with
  | Node ({ right = Node inner; _ } as top)
    when inner.height > height_of top.left ->
    node (node top.left top.key top.data inner.left) inner.key inner.data
      (node inner.right key data right)
  | Node top -> node top.left top.key top.data (node top.right key data right)
  | Leaf -> node left key data right

let[@inline never] rotate_left left key data right =
  match right with
  | Node ({ left = Node inner; _ } as top)
    when inner.height > height_of top.right ->
    node (node left key data inner.left) inner.key inner.data
      (node inner.right top.key top.data top.right)
  | Node top -> node (node left key data top.left) top.key top.data top.right
  | Leaf -> node left key data right

(* Needs heights that differ by at most three. *)
let balance left key data right =
  let left_height = height_of left and right_height = height_of right in
  if left_height > right_height + 2 then rotate_right left key data right
  else if right_height > left_height + 2 then rotate_left left key data right
  else
    let height = 1 + Int.max left_height right_height in
    Node { left; key; data; right; height }

(* Takes any heights. *)
let rec join left key data right =
  match left, right with
  | Node tall, _ when tall.height > height_of right + 2 || right == Leaf ->
    balance tall.left tall.key tall.data (join tall.right key data right)
  | _, Node tall when tall.height > height_of left + 2 || left == Leaf ->
    balance (join left key data tall.left) tall.key tall.data tall.right
  | _ -> node left key data right

let rec leftmost = function
  | Node { left = Node _ as left; _ } -> leftmost left
  | map -> map

let rec rightmost = function
  | Node { right = Node _ as right; _ } -> rightmost right
  | map -> map

let rec without_least = function
  | Leaf -> Leaf
  | Node { left = Leaf; right; _ } -> right
  | Node { left; key; data; right; _ } ->
    balance (without_least left) key data right

(* Puts two trees together around the least binding of the second. *)
let[@inline] splice build left right =
  if left == Leaf then right
  else
    match leftmost right with
    | Leaf -> left
    | Node { key; data; _ } -> build left key data (without_least right)

let concat left right = splice join left right
let remove_root left right = splice balance left right

let join_optional left key data right =
  match data with
  | Some data -> join left key data right
  | None -> concat left right

let rec rising_from tree cursor =
  match tree with
  | Leaf -> cursor
  | Node { left; key; data; right; _ } ->
    rising_from left (Next (key, data, right, cursor))

let rec falling_from tree cursor =
  match tree with
  | Leaf -> cursor
  | Node { left; key; data; right; _ } ->
    falling_from right (Next (key, data, left, cursor))

let rec seq_of_cursor descend cursor () =
  match cursor with
  | Done -> Seq.Nil
  | Next (key, data, tree, rest) ->
    Seq.Cons ((key, data), seq_of_cursor descend (descend tree rest))

(* The operations that compare no keys. *)
module Unordered = struct
  let empty = Leaf
  let is_empty map = map == Leaf
  let singleton key data = node Leaf key data Leaf
  let root = function Leaf -> raise Not_found | Node n -> n.key, n.data
  let root_opt = function Leaf -> None | Node n -> Some (n.key, n.data)
  let min_binding map = root (leftmost map)
  let min_binding_opt map = root_opt (leftmost map)
  let max_binding map = root (rightmost map)
  let max_binding_opt map = root_opt (rightmost map)
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec iter f = function
    | Leaf -> ()
    | Node { left; key; data; right; _ } ->
      iter f left; f key data; iter f right

  let rec fold f map acc =
    match map with
    | Leaf -> acc
    | Node { left; key; data; right; _ } ->
      fold f right (f key data (fold f left acc))

  let rec mapi f = function
    | Leaf -> Leaf
    | Node { left; key; data; right; height } ->
      let left = mapi f left in
      let data = f key data in
      let right = mapi f right in
      Node { left; key; data; right; height }

  let map f map = mapi (fun _ data -> f data) map

  let rec for_all p = function
    | Leaf -> true
    | Node { left; key; data; right; _ } ->
      p key data && for_all p left && for_all p right

  let rec exists p = function
    | Leaf -> false
    | Node { left; key; data; right; _ } ->
      p key data || exists p left || exists p right

  let rec filter p = function
    | Leaf -> Leaf
    | Node old as map ->
      let left = filter p old.left in
      let keep = p old.key old.data in
      let right = filter p old.right in
      if not keep then concat left right
      else if left == old.left && right == old.right then map
      else join left old.key old.data right

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node { left; key; data; right; _ } ->
      let left = filter_map f left in
      let result = f key data in
      let right = filter_map f right in
      join_optional left key result right

  let rec partition p = function
    | Leaf -> Leaf, Leaf
    | Node { left; key; data; right; _ } ->
      let left_in, left_out = partition p left in
      let passes = p key data in
      let right_in, right_out = partition p right in
      if passes then join left_in key data right_in, concat left_out right_out
      else concat left_in right_in, join left_out key data right_out

  let cardinal map = fold (fun _ _ count -> count + 1) map 0

  let bindings map =
    let rec prepend list = function
      | Leaf -> list
      | Node { left; key; data; right; _ } ->
        prepend ((key, data) :: prepend list right) left
    in
    prepend [] map

  let to_list = bindings

  (* The node of the first or last key to pass a monotonic test. *)
  let rec boundary ~first p best = function
    | Leaf -> best
    | Node { left; key; right; _ } as map ->
      if p key then boundary ~first p map (if first then left else right)
      else boundary ~first p best (if first then right else left)

  let find_first p map = root (boundary ~first:true p Leaf map)
  let find_first_opt p map = root_opt (boundary ~first:true p Leaf map)
  let find_last p map = root (boundary ~first:false p Leaf map)
  let find_last_opt p map = root_opt (boundary ~first:false p Leaf map)
  let to_seq map = seq_of_cursor rising_from (rising_from map Done)
  let to_rev_seq map = seq_of_cursor falling_from (falling_from map Done)
end

module Make (Ord : OrderedType) = struct
  type key = Ord.t
  type 'a t = (key, 'a) tree

  include Unordered

  (* The subtree whose root has this key, or a leaf. *)
  let[@inline] locate wanted map =
    let rec descend = function
      | Leaf -> Leaf
      | Node { left; key; right; _ } as map ->
        let order = Ord.compare wanted key in
        if order = 0 then map else descend (if order < 0 then left else right)
    in
    descend map

  let mem key map = locate key map != Leaf

  let find key map =
    match locate key map with Leaf -> raise Not_found | Node n -> n.data

  let find_opt key map =
    match locate key map with Leaf -> None | Node n -> Some n.data

  let rec add key data = function
    | Leaf -> singleton key data
    | Node old as map ->
      let order = Ord.compare key old.key in
      if order = 0 then
        if data == old.data then map else Node { old with key; data }
      else if order < 0 then
        let left = add key data old.left in
        if left == old.left then map
        else balance left old.key old.data old.right
      else
        let right = add key data old.right in
        if right == old.right then map
        else balance old.left old.key old.data right

  let rec update key f = function
    | Leaf ->
      (match f None with None -> Leaf | Some data -> singleton key data)
    | Node old as map ->
      let order = Ord.compare key old.key in
      if order = 0 then
        match f (Some old.data) with
        | None -> remove_root old.left old.right
        | Some data ->
          if data == old.data then map else Node { old with key; data }
      else if order < 0 then
        let left = update key f old.left in
        if left == old.left then map
        else balance left old.key old.data old.right
      else
        let right = update key f old.right in
        if right == old.right then map
        else balance old.left old.key old.data right

  let remove key map = update key (fun _ -> None) map

  let add_to_list key item map =
    update key (fun items -> Some (item :: Option.value items ~default:[])) map

  let rec split pivot = function
    | Leaf -> Leaf, None, Leaf
    | Node { left; key; data; right; _ } ->
      let order = Ord.compare pivot key in
      if order = 0 then left, Some data, right
      else if order < 0 then
        let below, found, above = split pivot left in
        below, found, join above key data right
      else
        let below, found, above = split pivot right in
        join left key data below, found, above

  let rec merge f a b =
    match a, b with
    | Node x, _ when x.height >= height_of b ->
      let below, found, above = split x.key b in
      let right = merge f x.right above in
      let result = f x.key (Some x.data) found in
      join_optional (merge f x.left below) x.key result right
    | _, Node y ->
      let below, found, above = split y.key a in
      let right = merge f above y.right in
      let result = f y.key found (Some y.data) in
      join_optional (merge f below y.left) y.key result right
    | _, Leaf -> Leaf

  let rec union f a b =
    match a, b with
    | Leaf, map | map, Leaf -> map
    | Node x, Node y when x.height >= y.height ->
      let below, found, above = split x.key b in
      let left = union f x.left below in
      let right = union f x.right above in
      (match found with
       | None -> join left x.key x.data right
       | Some other -> join_optional left x.key (f x.key x.data other) right)
    | Node _, Node y ->
      let below, found, above = split y.key a in
      let left = union f below y.left in
      let right = union f above y.right in
      match found with
      | None -> join left y.key y.data right
      | Some other -> join_optional left y.key (f y.key other y.data) right

  let compare compare_data a b =
    let rec walk xs ys =
      match xs, ys with
      | Done, Done -> 0
      | Done, Next _ -> -1
      | Next _, Done -> 1
      | Next (x_key, x, after_x, xs), Next (y_key, y, after_y, ys) ->
        let by_key = Ord.compare x_key y_key in
        let order = if by_key <> 0 then by_key else compare_data x y in
        if order <> 0 then order
        else walk (rising_from after_x xs) (rising_from after_y ys)
    in
    walk (rising_from a Done) (rising_from b Done)

  let equal equal_data a b =
    compare (fun x y -> if equal_data x y then 0 else 1) a b = 0

  let add_pair map (key, data) = add key data map
  let of_list pairs = List.fold_left add_pair Leaf pairs
  let add_seq pairs map = Seq.fold_left add_pair map pairs
  let of_seq pairs = add_seq pairs Leaf

  let to_seq_from start map =
    let rec descend cursor = function
      | Leaf -> cursor
      | Node { left; key; data; right; _ } ->
        let order = Ord.compare key start in
        if order < 0 then descend cursor right
        else if order = 0 then Next (key, data, right, cursor)
        else descend (Next (key, data, right, cursor)) left
    in
    seq_of_cursor rising_from (descend Done map)
end
