(* The type of a slot is a variant, so the array is never a flat one of floats
   and a free slot can hold [Free], which keeps nothing alive. *)
type slot = Free | Pointer of slot [@@warning "-37"]

(* OCaml 5.3 takes a slot that is physically [absent] to be free, so that field
   is there for it to read in a marshalled array. *)
type 'a t = {
  mutable length : int;
  mutable slots : slot array;
  absent : exn [@fecho.since "5.3"] [@fecho.withheld];
} [@@warning "-69"]

exception Absent [@@fecho.since "5.3"] [@@fecho.withheld]

external store : 'a -> slot = "%identity"
external fetch : slot -> 'a = "%identity"

let fail caller reason = invalid_arg ("Dynarray." ^ caller ^ ": " ^ reason)

let check_size caller what size =
  if size < 0 then
    fail caller ("negative " ^ what ^ " " ^ string_of_int size ^ " requested")

let[@inline never] bad_index caller a i =
  let index = "index " ^ string_of_int i ^ " out of bounds " in
  if a.length = 0 then fail caller (index ^ "(empty dynarray)")
  else fail caller (index ^ "(0.." ^ string_of_int (a.length - 1) ^ ")")

let[@inline never] length_changed caller before after =
  fail caller ("a length change from " ^ string_of_int before ^ " to "
               ^ string_of_int after ^ " occurred during iteration")

let of_slots slots = { length = Array.length slots; slots }
[@@fecho.before "5.3"] [@@fecho.kept]

let of_slots slots = { length = Array.length slots; slots; absent = Absent }
[@@fecho.since "5.3"] [@@fecho.withheld]

let create () = of_slots [||]

let init length f =
  check_size "init" "length" length;
  let slots = Array.make length Free in
  for i = 0 to length - 1 do slots.(i) <- store (f i) done;
  of_slots slots

let make length x =
  check_size "make" "length" length;
  init length (fun _ -> x)

let length a = a.length
let is_empty a = a.length = 0
let unsafe_get (a : 'a t) i : 'a = fetch (Array.unsafe_get a.slots i)

let get a i =
  if i < 0 || i >= a.length then bad_index "get" a i else unsafe_get a i

let set (a : 'a t) i (x : 'a) =
  if i < 0 || i >= a.length then bad_index "set" a i
  else Array.unsafe_set a.slots i (store x)

let find_last a =
  if is_empty a then None else Some (unsafe_get a (a.length - 1))

let get_last a =
  if is_empty a then fail "get_last" "empty array"
  else unsafe_get a (a.length - 1)

(* {1 Capacity} *)

let capacity a = Array.length a.slots

let truncate a length =
  check_size "truncate" "length" length;
  if length < a.length then begin
    Array.fill a.slots length (a.length - length) Free;
    a.length <- length
  end

let set_capacity a size =
  check_size "set_capacity" "capacity" size;
  if size <> capacity a then begin
    let slots = Array.make size Free in
    a.length <- Int.min a.length size;
    Array.blit a.slots 0 slots 0 a.length;
    a.slots <- slots
  end

let ensure_capacity a size =
  check_size "ensure_capacity" "capacity" size;
  if size > Sys.max_array_length then
    fail "ensure_capacity" "the capacity exceeds Sys.max_array_length";
  if size > capacity a then
    let doubled = Int.min (Int.max 8 (2 * capacity a)) Sys.max_array_length in
    set_capacity a (Int.max size doubled)

let ensure_extra_capacity a extra = ensure_capacity a (a.length + extra)
let fit_capacity a = set_capacity a a.length
let clear a = truncate a 0
let reset a = set_capacity a 0

(* {1 Adding and removing} *)

let add_last (a : 'a t) (x : 'a) =
  if a.length = capacity a then ensure_extra_capacity a 1;
  Array.unsafe_set a.slots a.length (store x);
  a.length <- a.length + 1

let remove_last a =
  if a.length > 0 then begin
    a.length <- a.length - 1;
    Array.unsafe_set a.slots a.length Free
  end

let pop_last a =
  if is_empty a then raise Not_found;
  let last = get_last a in
  remove_last a;
  last

let pop_last_opt a = if is_empty a then None else Some (pop_last a)
let append_iter a iter items = iter (add_last a) items
let append_list a list = append_iter a List.iter list
let append_array a array = append_iter a Array.iter array
let append_seq a seq = append_iter a Seq.iter seq

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  let refuse side start a =
    fail "blit"
      ("invalid " ^ side ^ " region (" ^ string_of_int start ^ ".."
       ^ string_of_int (start + len) ^ ") in " ^ side ^ " dynarray of length "
       ^ string_of_int a.length)
  in
  if len < 0 then
    fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || src_pos > src.length - len then refuse "source" src_pos src;
  if dst_pos < 0 || dst_pos > dst.length then refuse "target" dst_pos dst;
  ensure_capacity dst (dst_pos + len);
  Array.blit src.slots src_pos dst.slots dst_pos len;
  dst.length <- Int.max dst.length (dst_pos + len)

(* {1 Iteration} *)

(* Runs [f] on item [i], and insists that it leaves the length alone. *)
let visit caller a f i =
  let length = a.length in
  let result = f (unsafe_get a i) in
  if a.length <> length then length_changed caller length a.length else result

let iteri_as caller f a =
  for i = 0 to a.length - 1 do visit caller a (f i) i done

let iter_as caller f a = iteri_as caller (fun _ x -> f x) a
let iter f a = iter_as "iter" f a
let iteri f a = iteri_as "iteri" (fun i x -> f i x) a
let append a other = append_iter a (iter_as "append") other
let map f a = init a.length (visit "map" a f)
let mapi f a = init a.length (fun i -> visit "mapi" a (fun x -> f i x) i)

let fold_left f first a =
  let result = ref first in
  iter_as "fold_left" (fun x -> result := f !result x) a;
  !result

let fold_right f a last =
  let result = ref last in
  for i = a.length - 1 downto 0 do
    result := visit "fold_right" a (fun x -> f x !result) i
  done;
  !result

let rec exists_from caller test a i =
  i < a.length && (visit caller a test i || exists_from caller test a (i + 1))

let exists test a = exists_from "exists" test a 0
let for_all test a = not (exists_from "for_all" (fun x -> not (test x)) a 0)

let mem x a = exists_from "mem" (fun item -> compare item x = 0) a 0
let memq x a = exists_from "memq" (fun item -> item == x) a 0

let search caller f a =
  let rec from i =
    if i >= a.length then None
    else match visit caller a (f i) i with None -> from (i + 1) | some -> some
  in
  from 0

let find_map f a = search "find_map" (fun _ x -> f x) a
let find_mapi f a = search "find_mapi" (fun i x -> f i x) a

let find_opt test a =
  search "find_opt" (fun _ x -> if test x then Some x else None) a

let find_index test a =
  search "find_index" (fun i x -> if test x then Some i else None) a

let compare_as caller order a b =
  let rec from i =
    if i = a.length then 0
    else
      match visit caller a (fun x -> visit caller b (order x) i) i with
      | 0 -> from (i + 1)
      | difference -> difference
  in
  if a.length <> b.length then a.length - b.length else from 0

let compare order a b = compare_as "compare" order a b

let equal same a b =
  compare_as "equal" (fun x y -> if same x y then 0 else 1) a b = 0

let filter_map f a =
  let kept = create () in
  iter_as "filter_map" (fun x -> Option.iter (add_last kept) (f x)) a;
  kept

let filter test a =
  let kept = create () in
  iter_as "filter" (fun x -> if test x then add_last kept x) a;
  kept

(* {1 Conversions} *)

let copy a = of_slots (Array.sub a.slots 0 a.length)
let of_array array = init (Array.length array) (Array.get array)
let to_array a = Array.init a.length (unsafe_get a)
let to_list a = fold_right List.cons a []

let of_seq seq =
  let a = create () in
  append_seq a seq;
  a

let of_list list =
  let a = create () in
  set_capacity a (List.length list);
  append_list a list;
  a

let rec walk check a step i () =
  check ();
  if i < 0 || i >= a.length then Seq.Nil
  else Seq.Cons (unsafe_get a i, walk check a step (i + step))

let same_length caller a =
  let length = a.length in
  fun () -> if a.length <> length then length_changed caller length a.length

let to_seq a = walk (same_length "to_seq" a) a 1 0
let to_seq_rev a = walk (same_length "to_seq_rev" a) a (-1) (a.length - 1)
let to_seq_reentrant a = walk ignore a 1 0

let to_seq_rev_reentrant a =
  let rec from i () =
    let i = Int.min i (a.length - 1) in
    if i < 0 then Seq.Nil else Seq.Cons (unsafe_get a i, from (i - 1)) in
  from (a.length - 1)
