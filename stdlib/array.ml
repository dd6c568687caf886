module Runtime = CamlinternalRuntime

type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

(* Making and copying *)

let make n item =
  if n < 0 || n > Sys.max_array_length then invalid_arg "Array.make";
  Camlinternal.allocated (Runtime.array_make n item)

let create = make

let create_float n =
  if n < 0 || n > Sys.max_floatarray_length then
    invalid_arg "Float.Array.create";
  Camlinternal.allocated (Runtime.floats_create n)

let make_float = create_float

(* The first item decides whether the array holds flat floats. *)
let[@inline] tabulate n f =
  if n = 0 then [||]
  else begin
    let array = make n (f 0) in
    for i = 1 to n - 1 do
      unsafe_set array i (f i)
    done;
    array
  end

let init n f = if n < 0 then invalid_arg "Array.init" else tabulate n f

let make_matrix rows columns item =
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do
    unsafe_set matrix i (make columns item)
  done;
  matrix

let make_matrix rows columns item =
  if columns < 0 then invalid_arg "Array.make_matrix";
  make_matrix rows columns item
[@@fecho.since "5.2"] [@@fecho.withheld]

let create_matrix = make_matrix

let init_matrix rows columns f =
  if rows < 0 || columns < 0 then invalid_arg "Array.init_matrix";
  tabulate rows (fun i -> tabulate columns (fun j -> f i j))

let append a b = Camlinternal.allocated (Runtime.array_append a b)
let concat arrays = Camlinternal.allocated (Runtime.array_concat arrays)

let unsafe_sub array start count =
  Camlinternal.allocated (Runtime.array_sub array start count)

let sub array start count =
  if Camlinternal.out_of_range start count (length array) then
    invalid_arg "Array.sub";
  unsafe_sub array start count

let copy array = unsafe_sub array 0 (length array)

let fill array start count item =
  if Camlinternal.out_of_range start count (length array) then
    invalid_arg "Array.fill";
  Runtime.array_fill array start count item

let blit source source_start target target_start count =
  if Camlinternal.out_of_range source_start count (length source)
  || Camlinternal.out_of_range target_start count (length target)
  then invalid_arg "Array.blit";
  Runtime.array_blit source source_start target target_start count

(* Traversal *)

let iter f array =
  for i = 0 to length array - 1 do
    f (unsafe_get array i)
  done

let iteri f array =
  for i = 0 to length array - 1 do
    f i (unsafe_get array i)
  done

let map f array = tabulate (length array) (fun i -> f (unsafe_get array i))
let mapi f array = tabulate (length array) (fun i -> f i (unsafe_get array i))

let map_inplace f array =
  for i = 0 to length array - 1 do
    unsafe_set array i (f (unsafe_get array i))
  done

let mapi_inplace f array =
  for i = 0 to length array - 1 do
    unsafe_set array i (f i (unsafe_get array i))
  done

let fold_left f init array =
  let acc = ref init in
  for i = 0 to length array - 1 do
    acc := f !acc (unsafe_get array i)
  done;
  !acc

let fold_left_map f init array =
  let acc = ref init in
  let step x =
    let next, y = f !acc x in
    acc := next;
    y
  in
  let mapped = map step array in
  !acc, mapped

let fold_right f array init =
  let acc = ref init in
  for i = length array - 1 downto 0 do
    acc := f (unsafe_get array i) !acc
  done;
  !acc

let iter2 f a b =
  if length a <> length b then
    invalid_arg "Array.iter2: arrays must have the same length";
  for i = 0 to length a - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let map2 f a b =
  if length a <> length b then
    invalid_arg "Array.map2: arrays must have the same length";
  tabulate (length a) (fun i -> f (unsafe_get a i) (unsafe_get b i))

(* Searching *)

let for_all p array =
  let n = length array in
  let rec from i = i = n || (p (unsafe_get array i) && from (i + 1)) in
  from 0

let exists p array =
  let n = length array in
  let rec from i = i < n && (p (unsafe_get array i) || from (i + 1)) in
  from 0

let for_all2 p a b =
  let n = length a in
  let rec from i =
    i = n || (p (unsafe_get a i) (unsafe_get b i) && from (i + 1))
  in
  if n <> length b then invalid_arg "Array.for_all2" else from 0

let exists2 p a b =
  let n = length a in
  let rec from i =
    i < n && (p (unsafe_get a i) (unsafe_get b i) || from (i + 1))
  in
  if n <> length b then invalid_arg "Array.exists2" else from 0

let mem item array = exists (fun x -> compare x item = 0) array
let memq item array = exists (fun x -> x == item) array

let find_mapi f array =
  let rec from i =
    if i = length array then None
    else
      match f i (unsafe_get array i) with
      | None -> from (i + 1)
      | found -> found
  in
  from 0

let find_map f array = find_mapi (fun _ x -> f x) array
let find_opt p array = find_mapi (fun _ x -> if p x then Some x else None) array

let find_index p array =
  find_mapi (fun i x -> if p x then Some i else None) array

(* Pairs *)

let split pairs = map fst pairs, map snd pairs

let combine a b =
  if length a <> length b then invalid_arg "Array.combine";
  tabulate (length a) (fun i -> unsafe_get a i, unsafe_get b i)

(* Sorting *)

(* [sort] is not stable, so programs see how it orders equal items. It is
   therefore the same algorithm as OCaml's: a bottom-up heapsort (Wegener 1993)
   on a heap whose node [i] has the children [3i + 1] to [3i + 3]. *)

let[@inline] greater_index cmp heap i j =
  if cmp (unsafe_get heap i) (unsafe_get heap j) < 0 then j else i

(* Needs [first < size]. *)
let[@inline] greatest_sibling cmp heap size first =
  if first + 2 < size then
    let greater = greater_index cmp heap first (first + 1) in
    greater_index cmp heap greater (first + 2)
  else if first + 1 < size then greater_index cmp heap first (first + 1)
  else first

let rec sift_down cmp heap size hole item =
  let first = (3 * hole) + 1 in
  if first >= size then unsafe_set heap hole item
  else
    let child = greatest_sibling cmp heap size first in
    if cmp (unsafe_get heap child) item > 0 then begin
      unsafe_set heap hole (unsafe_get heap child);
      sift_down cmp heap size child item
    end
    else unsafe_set heap hole item

(* Moves a hole down to a leaf, and gives that leaf. *)
let rec sink_hole cmp heap size hole =
  let first = (3 * hole) + 1 in
  if first >= size then hole
  else begin
    let child = greatest_sibling cmp heap size first in
    unsafe_set heap hole (unsafe_get heap child);
    sink_hole cmp heap size child
  end

let rec sift_up cmp heap hole item =
  let parent = (hole - 1) / 3 in
  if hole > 0 && cmp (unsafe_get heap parent) item < 0 then begin
    unsafe_set heap hole (unsafe_get heap parent);
    sift_up cmp heap parent item
  end
  else unsafe_set heap hole item

let[@inline] swap array i j =
  let item = unsafe_get array i in
  unsafe_set array i (unsafe_get array j);
  unsafe_set array j item

let sort cmp array =
  let n = length array in
  for node = ((n + 1) / 3) - 1 downto 0 do
    sift_down cmp array n node (unsafe_get array node)
  done;
  for size = n - 1 downto 2 do
    let item = unsafe_get array size in
    unsafe_set array size (unsafe_get array 0);
    sift_up cmp array (sink_hole cmp array size 0) item
  done;
  if n > 1 then swap array 0 1

let insertion_limit = 5

let insertion_sort cmp source start target target_start count =
  for i = 0 to count - 1 do
    let item = unsafe_get source (start + i) in
    let hole = ref (target_start + i) in
    while !hole > target_start && cmp (unsafe_get target (!hole - 1)) item > 0
    do
      unsafe_set target !hole (unsafe_get target (!hole - 1));
      decr hole
    done;
    unsafe_set target !hole item
  done

(* Merges the run of [left] from [i] to [left_stop] with the one that fills the
   end of [target] from [j] to [stop]. The output ends at [stop] too, so what is
   left of the second run is already in place. *)
let merge_runs cmp left i left_stop target j stop =
  let rec merge i x j y next =
    if cmp x y <= 0 then begin
      unsafe_set target next x;
      if i + 1 < left_stop then
        merge (i + 1) (unsafe_get left (i + 1)) j y (next + 1)
    end
    else begin
      unsafe_set target next y;
      if j + 1 < stop then
        merge i x (j + 1) (unsafe_get target (j + 1)) (next + 1)
      else
        for k = i to left_stop - 1 do
          unsafe_set target (next + 1 + k - i) (unsafe_get left k)
        done
    end
  in
  merge i (unsafe_get left i) j (unsafe_get target j) (j - (left_stop - i))

(* Sorts [count] items of [source] into a separate range of [target]. The room
   that the second half leaves in [source] takes the sorted first half. *)
let rec sort_into cmp source start target target_start count =
  if count <= insertion_limit then
    insertion_sort cmp source start target target_start count
  else begin
    let low = count / 2 in
    let high = count - low in
    sort_into cmp source (start + low) target (target_start + low) high;
    sort_into cmp source start source (start + high) low;
    merge_runs cmp source (start + high) (start + count) target
      (target_start + low) (target_start + count)
  end

(* Merges the run that ends [array], from [start], with all of [later], which
   held the later items, into the whole of [array]. *)
let merge_halves cmp array start later =
  let n = length array and count = length later in
  let rec merge i x j y next =
    if cmp x y <= 0 then begin
      unsafe_set array next x;
      if i + 1 < n then merge (i + 1) (unsafe_get array (i + 1)) j y (next + 1)
      else Runtime.array_blit later j array (next + 1) (count - j)
    end
    else begin
      unsafe_set array next y;
      if j + 1 < count then
        merge i x (j + 1) (unsafe_get later (j + 1)) (next + 1)
    end
  in
  merge start (unsafe_get array start) 0 (unsafe_get later 0) 0

let stable_sort cmp array =
  let n = length array in
  if n <= insertion_limit then insertion_sort cmp array 0 array 0 n
  else begin
    let low = n / 2 in
    let high = n - low in
    let later = make high (unsafe_get array 0) in
    sort_into cmp array low later 0 high;
    sort_into cmp array 0 array high low;
    merge_halves cmp array high later
  end

let fast_sort = stable_sort

let shuffle ~rand array =
  for i = length array - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then invalid_arg "Array.shuffle";
    swap array i j
  done

(* Lists and sequences *)

let to_list array = fold_right (fun x list -> x :: list) array []

let of_list = function
  | [] -> [||]
  | first :: rest as list ->
    let array = make (List.length list) first in
    List.iteri (fun i x -> unsafe_set array (i + 1) x) rest;
    array

let to_seq array =
  let rec from i () =
    if i = length array then Seq.Nil
    else Seq.Cons (unsafe_get array i, from (i + 1))
  in
  from 0

let to_seqi array =
  let rec from i () =
    if i = length array then Seq.Nil
    else Seq.Cons ((i, unsafe_get array i), from (i + 1))
  in
  from 0

let of_seq seq = of_list (List.of_seq seq)

module Floatarray = struct
  external of_floats : float array -> floatarray = "%identity"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit
    = "%floatarray_unsafe_set"

  let create n = of_floats (create_float n)
end
