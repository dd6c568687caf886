(* AVL trees whose siblings may differ in height by two, which saves rotations.
   Operations on two sets split one and join the results (Adams 1993). *)

include CamlinternalSetSignature

type 'a tree =
  | Leaf
  | Node of { left : 'a tree; item : 'a; right : 'a tree; height : int }

(* The rest of a traversal: an item, then a subtree, then more. *)
type 'a cursor = Done | Next of 'a * 'a tree * 'a cursor

(* Building trees from parts that are in order *)

let[@inline] height_of = function Leaf -> 0 | Node { height; _ } -> height

let[@inline] node left item right =
  let height = 1 + Int.max (height_of left) (height_of right) in
  Node { left; item; right; height }

let[@inline never] rotate_right left item right =
  match left with
  | Node { left = outer; item = top; right = Node inner; _ }
    when inner.height > height_of outer ->
    node (node outer top inner.left) inner.item (node inner.right item right)
  | Node top -> node top.left top.item (node top.right item right)
  | Leaf -> node left item right

let[@inline never] rotate_left left item right =
  match right with
  | Node { left = Node inner; item = top; right = outer; _ }
    when inner.height > height_of outer ->
    node (node left item inner.left) inner.item (node inner.right top outer)
  | Node top -> node (node left item top.left) top.item top.right
  | Leaf -> node left item right

(* Needs heights that differ by at most three. *)
let balance left item right =
  let left_height = height_of left and right_height = height_of right in
  if left_height > right_height + 2 then rotate_right left item right
  else if right_height > left_height + 2 then rotate_left left item right
  else Node { left; item; right; height = 1 + Int.max left_height right_height }

(* Takes any heights. *)
let rec join left item right =
  match left, right with
  | Node tall, _ when tall.height > height_of right + 2 || right == Leaf ->
    balance tall.left tall.item (join tall.right item right)
  | _, Node tall when tall.height > height_of left + 2 || left == Leaf ->
    balance (join left item tall.left) tall.item tall.right
  | _ -> node left item right

let rec least = function
  | Leaf -> raise Not_found
  | Node { left = Leaf; item; _ } -> item
  | Node { left; _ } -> least left

let rec greatest = function
  | Leaf -> raise Not_found
  | Node { right = Leaf; item; _ } -> item
  | Node { right; _ } -> greatest right

let rec without_least = function
  | Leaf -> Leaf
  | Node { left = Leaf; right; _ } -> right
  | Node { left; item; right; _ } -> balance (without_least left) item right

let concat left right =
  if left == Leaf then right
  else if right == Leaf then left
  else join left (least right) (without_least right)

(* The first [count] items of a rising list, and the rest of the list. *)
let rec of_rising count list =
  match count, list with
  | 0, _ -> Leaf, list
  | 2, a :: b :: rest -> node (node Leaf a Leaf) b Leaf, rest
  | _ ->
    match of_rising (count / 2) list with
    | left, [] -> left, []
    | left, item :: rest ->
      let right, rest = of_rising (count - (count / 2) - 1) rest in
      node left item right, rest

let rec rising_from tree cursor =
  match tree with
  | Leaf -> cursor
  | Node { left; item; right; _ } ->
    rising_from left (Next (item, right, cursor))

let rec falling_from tree cursor =
  match tree with
  | Leaf -> cursor
  | Node { left; item; right; _ } ->
    falling_from right (Next (item, left, cursor))

let rec seq_of_cursor descend cursor () =
  match cursor with
  | Done -> Seq.Nil
  | Next (item, tree, rest) ->
    Seq.Cons (item, seq_of_cursor descend (descend tree rest))

(* The operations that compare no elements. *)
module Unordered = struct
  let empty = Leaf
  let is_empty set = set == Leaf
  let singleton item = node Leaf item Leaf
  let min_elt = least
  let max_elt = greatest
  let min_elt_opt set = if is_empty set then None else Some (least set)
  let max_elt_opt set = if is_empty set then None else Some (greatest set)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec iter f = function
    | Leaf -> ()
    | Node { left; item; right; _ } -> iter f left; f item; iter f right

  let rec fold f set acc =
    match set with
    | Leaf -> acc
    | Node { left; item; right; _ } -> fold f right (f item (fold f left acc))

  let rec for_all p = function
    | Leaf -> true
    | Node { left; item; right; _ } ->
      p item && for_all p left && for_all p right

  let rec exists p = function
    | Leaf -> false
    | Node { left; item; right; _ } -> p item || exists p left || exists p right

  let rec filter p = function
    | Leaf -> Leaf
    | Node old as set ->
      let left = filter p old.left in
      let keep = p old.item in
      let right = filter p old.right in
      if not keep then concat left right
      else if left == old.left && right == old.right then set
      else join left old.item right

  let rec partition p = function
    | Leaf -> Leaf, Leaf
    | Node { left; item; right; _ } ->
      let left_in, left_out = partition p left in
      let passes = p item in
      let right_in, right_out = partition p right in
      if passes then join left_in item right_in, concat left_out right_out
      else concat left_in right_in, join left_out item right_out

  let cardinal set = fold (fun _ count -> count + 1) set 0

  let elements set =
    let rec prepend list = function
      | Leaf -> list
      | Node { left; item; right; _ } ->
        prepend (item :: prepend list right) left
    in
    prepend [] set

  let to_list = elements

  (* The node of the first or last item to pass a monotonic test. *)
  let rec boundary ~first p best = function
    | Leaf -> best
    | Node { left; item; right; _ } as set ->
      if p item then boundary ~first p set (if first then left else right)
      else boundary ~first p best (if first then right else left)

  let root = function Leaf -> raise Not_found | Node { item; _ } -> item
  let root_opt = function Leaf -> None | Node { item; _ } -> Some item
  let find_first p set = root (boundary ~first:true p Leaf set)
  let find_first_opt p set = root_opt (boundary ~first:true p Leaf set)
  let find_last p set = root (boundary ~first:false p Leaf set)
  let find_last_opt p set = root_opt (boundary ~first:false p Leaf set)
  let to_seq set = seq_of_cursor rising_from (rising_from set Done)
  let to_rev_seq set = seq_of_cursor falling_from (falling_from set Done)
end

module Make (Ord : OrderedType) = struct
  type elt = Ord.t
  type t = elt tree

  include Unordered

  (* The subtree whose root equals [x], or a leaf. *)
  let[@inline] locate x set =
    let rec descend = function
      | Leaf -> Leaf
      | Node { left; item; right; _ } as set ->
        let order = Ord.compare x item in
        if order = 0 then set else descend (if order < 0 then left else right)
    in
    descend set

  let mem x set = locate x set != Leaf
  let find x set = root (locate x set)
  let find_opt x set = root_opt (locate x set)

  let rec add x = function
    | Leaf -> singleton x
    | Node old as set ->
      let order = Ord.compare x old.item in
      if order = 0 then set
      else if order < 0 then
        let left = add x old.left in
        if left == old.left then set else balance left old.item old.right
      else
        let right = add x old.right in
        if right == old.right then set else balance old.left old.item right

  let rec remove x = function
    | Leaf -> Leaf
    | Node old as set ->
      let order = Ord.compare x old.item in
      if order = 0 then
        if old.left == Leaf then old.right
        else if old.right == Leaf then old.left
        else balance old.left (least old.right) (without_least old.right)
      else if order < 0 then
        let left = remove x old.left in
        if left == old.left then set else balance left old.item old.right
      else
        let right = remove x old.right in
        if right == old.right then set else balance old.left old.item right

  let rec split x = function
    | Leaf -> Leaf, false, Leaf
    | Node { left; item; right; _ } ->
      let order = Ord.compare x item in
      if order = 0 then left, true, right
      else if order < 0 then
        let below, found, above = split x left in
        below, found, join above item right
      else
        let below, found, above = split x right in
        join left item below, found, above

  let rec union a b =
    match a, b with
    | Leaf, set | set, Leaf -> set
    | Node x, Node y ->
      if y.height = 1 then add y.item a
      else if x.height = 1 then add x.item b
      else if x.height >= y.height then
        let below, _, above = split x.item b in
        join (union x.left below) x.item (union x.right above)
      else
        let below, _, above = split y.item a in
        join (union below y.left) y.item (union above y.right)

  let rec inter a b =
    match a, b with
    | Leaf, _ | _, Leaf -> Leaf
    | Node { left; item; right; _ }, _ ->
      let below, found, above = split item b in
      if found then join (inter left below) item (inter right above)
      else concat (inter left below) (inter right above)

  let rec diff a b =
    match a, b with
    | Leaf, _ | _, Leaf -> a
    | Node { left; item; right; _ }, _ ->
      let below, found, above = split item b in
      if found then concat (diff left below) (diff right above)
      else join (diff left below) item (diff right above)

  let rec disjoint a b =
    match a, b with
    | Leaf, _ | _, Leaf -> true
    | Node { left; item; right; _ }, _ ->
      let below, found, above = split item b in
      not found && disjoint left below && disjoint right above

  (* When the roots differ, the root of [a] and one of its subtrees lie on one
     side of [b]. Trees that are only searched need no balance. *)
  let rec subset a b =
    match a, b with
    | Leaf, _ -> true
    | _, Leaf -> false
    | Node x, Node y ->
      let order = Ord.compare x.item y.item in
      if order = 0 then subset x.left y.left && subset x.right y.right
      else if order < 0 then
        subset (Node { x with right = Leaf }) y.left && subset x.right b
      else subset (Node { x with left = Leaf }) y.right && subset x.left b

  let compare a b =
    let rec walk xs ys =
      match xs, ys with
      | Done, Done -> 0
      | Done, Next _ -> -1
      | Next _, Done -> 1
      | Next (x, after_x, xs), Next (y, after_y, ys) ->
        let order = Ord.compare x y in
        if order <> 0 then order
        else walk (rising_from after_x xs) (rising_from after_y ys)
    in
    walk (rising_from a Done) (rising_from b Done)

  let equal a b = compare a b = 0

  (* As [join], for parts that may be out of order. *)
  let combine left item right =
    if (left == Leaf || Ord.compare (greatest left) item < 0)
    && (right == Leaf || Ord.compare item (least right) < 0)
    then join left item right
    else union left (add item right)

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node old as set ->
      let left = filter_map f old.left in
      let result = f old.item in
      let right = filter_map f old.right in
      match result with
      | Some item ->
        if item == old.item && left == old.left && right == old.right then set
        else combine left item right
      | None ->
        if left == Leaf then right
        else if right == Leaf then left
        else combine left (least right) (without_least right)

  let map f set = filter_map (fun item -> Some (f item)) set

  let of_list list =
    if List.compare_length_with list 5 <= 0 then
      List.fold_left (fun set item -> add item set) Leaf list
    else
      let rising = List.sort_uniq Ord.compare list in
      fst (of_rising (List.length rising) rising)

  let add_seq seq set = Seq.fold_left (fun set item -> add item set) set seq
  let of_seq seq = add_seq seq Leaf

  let to_seq_from start set =
    let rec descend cursor = function
      | Leaf -> cursor
      | Node { left; item; right; _ } ->
        let order = Ord.compare item start in
        if order < 0 then descend cursor right
        else if order = 0 then Next (item, right, cursor)
        else descend (Next (item, right, cursor)) left
    in
    seq_of_cursor rising_from (descend Done set)
end
