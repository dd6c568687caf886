(* Separate chaining. Programs see the order of the bindings, and marshal whole
   tables, so the hash function, the growth rule, the order within a chain and
   the layout are OCaml's. *)

module Runtime = CamlinternalRuntime
include CamlinternalHashtblSignature

type ('a, 'b) chain =
  | End
  | Link of {
      mutable key : 'a;
      mutable data : 'b;
      mutable next : ('a, 'b) chain;
    }

type ('a, 'b) t = {
  mutable count : int;
  mutable buckets : ('a, 'b) chain array;  (* A power of two of them. *)
  seed : int;
  (* Negated during a traversal, when growing leaves the old links alone. *)
  mutable initial_size : int;
}

(* Tables that fecho 0.1 marshalled

   They have a fifth field, and each link starts with its key's hash. A message
   has no types, so its reader cannot tell them from a program's own records.
   They are converted here instead, in place, when they are first used. *)

type ('a, 'b) old_chain =
  | Old_end
  | Old_link of int * 'a * 'b * ('a, 'b) old_chain
[@@warning "-37"]

external field_count : ('a, 'b) t -> int = "%obj_size"
external as_old : ('a, 'b) chain -> ('a, 'b) old_chain = "%opaque"

let fields_in_table = 4

let[@tail_mod_cons] rec of_old_chain = function
  | Old_end -> End
  | Old_link (_, key, data, next) ->
    Link { key; data; next = of_old_chain next }

(* The caller's count of the fields may date from before a conversion. *)
let[@inline never] convert_old table =
  if field_count (Sys.opaque_identity table) > fields_in_table then begin
    let buckets = table.buckets in
    for index = 0 to Array.length buckets - 1 do
      Array.unsafe_set buckets index
        (of_old_chain (as_old (Array.unsafe_get buckets index)))
    done;
    Runtime.block_truncate table fields_in_table
  end

(* The only way to a table's links. *)
let[@inline] buckets_of table =
  if field_count table > fields_in_table then convert_old table;
  table.buckets

(* Hashing and equality *)

external is_immediate : 'a -> bool = "%obj_is_int"
external is_known_string : 'a -> bool = "%fecho_is_string_shape"

(* MurmurHash3 of the tagged integer folded to 32 bits, as in the runtime. *)
let[@inline] hash_immediate seed n =
  let open Int32 in
  let[@inline] rotate x by =
    logor (shift_left x by) (shift_right_logical x (32 - by)) in
  let[@inline] spread x by = logxor x (shift_right_logical x by) in
  let high = if Sys.word_size = 64 then (n asr 31) lxor (n asr 62) else 0 in
  let folded = logxor (succ (shift_left (of_int n) 1)) (of_int high) in
  let data = mul (rotate (mul folded 0xcc9e2d51l) 15) 0x1b873593l in
  let h = add (mul (rotate (logxor (of_int seed) data) 13) 5l) 0xe6546b64l in
  let h = mul (spread h 16) 0x85ebca6bl in
  let h = mul (spread h 13) 0xc2b2ae35l in
  to_int (spread h 16) land 0x3FFFFFFF

external as_int : 'a -> int = "%identity"
external as_string : 'a -> string = "%identity"

let seeded_hash_param meaningful total seed value =
  Runtime.hash meaningful total seed value

let hash_param meaningful total value =
  seeded_hash_param meaningful total 0 value

let[@inline] seeded_hash seed value =
  if is_known_string value then Runtime.hash_string seed (as_string value)
  else if is_immediate value then hash_immediate seed (as_int value)
  else seeded_hash_param 10 100 seed value

let hash value = seeded_hash 0 value

let[@inline] same_key a b =
  if is_known_string a then String.equal (as_string a) (as_string b)
  else if is_immediate a then a == b
  else compare a b = 0

(* Whole tables *)

let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized
let random_seed () = Runtime.random_seed () land 0x3FFFFFFF

let bucket_count_for wanted =
  let rec double size =
    if size >= wanted || 2 * size > Sys.max_array_length then size
    else double (2 * size)
  in
  double 16

let create_seeded seed wanted =
  let initial_size = bucket_count_for wanted in
  { count = 0; buckets = Array.make initial_size End; seed; initial_size }

let create ?(random = !randomized) wanted =
  create_seeded (if random then random_seed () else 0) wanted

let length table = table.count

let clear table =
  if table.count > 0 then begin
    table.count <- 0;
    Array.fill table.buckets 0 (Array.length table.buckets) End
  end

let reset table =
  let size = abs table.initial_size in
  if Array.length table.buckets = size then clear table
  else begin
    table.count <- 0;
    table.buckets <- Array.make size End
  end

let[@inline] index_in (buckets : (_, _) chain array) hash =
  hash land (Array.length buckets - 1)

let[@inline] chain_for table hash =
  let buckets = buckets_of table in
  Array.unsafe_get buckets (index_in buckets hash)

(* Makes [chain] follow the link [previous], or start its bucket if there is no
   such link. *)
let[@inline] connect buckets index ~previous chain =
  match previous with
  | End -> Array.unsafe_set buckets index chain
  | Link link -> link.next <- chain

let[@tail_mod_cons] rec copy_chain = function
  | End -> End
  | Link { key; data; next } -> Link { key; data; next = copy_chain next }

let copy table =
  let buckets = Array.map copy_chain (buckets_of table) in
  { table with buckets; initial_size = abs table.initial_size }

(* Deals a chain out, in order, between the buckets [index] and [index + half],
   whose last links so far are [low] and [high]. *)
let[@inline] split_chain hash_in table buckets half index chain =
  let rec deal ~low ~high = function
    | End ->
      connect buckets index ~previous:low End;
      connect buckets (index + half) ~previous:high End
    | Link { key; next; _ } as link ->
      if hash_in table key land half = 0 then begin
        connect buckets index ~previous:low link;
        deal ~low:link ~high next
      end
      else begin
        connect buckets (index + half) ~previous:high link;
        deal ~low ~high:link next
      end
  in
  deal ~low:End ~high:End chain

let[@inline never] grow hash_in table =
  let old = table.buckets in
  let half = Array.length old in
  if 2 * half < Sys.max_array_length then begin
    let buckets = Array.make (2 * half) End in
    for index = 0 to half - 1 do
      let chain = Array.unsafe_get old index in
      split_chain hash_in table buckets half index
        (if table.initial_size < 0 then copy_chain chain else chain)
    done;
    table.buckets <- buckets
  end

(* Traversal *)

let[@inline] traversing table work =
  let buckets = buckets_of table and size = table.initial_size in
  table.initial_size <- -abs size;
  match work buckets with
  | result -> table.initial_size <- size; result
  | exception failure -> table.initial_size <- size; raise failure

let fold f table init =
  let rec from buckets index acc = function
    | Link { key; data; next } -> from buckets index (f key data acc) next
    | End ->
      if index = Array.length buckets then acc
      else from buckets (index + 1) acc (Array.unsafe_get buckets index)
  in
  traversing table (fun buckets -> from buckets 0 init End)

let iter f table = fold (fun key data () -> f key data) table ()

let filter_map_inplace f table =
  let rec filter buckets index previous = function
    | End -> ()
    | Link link as chain ->
      match f link.key link.data with
      | Some data ->
        link.data <- data;
        filter buckets index chain link.next
      | None ->
        table.count <- table.count - 1;
        connect buckets index ~previous link.next;
        filter buckets index previous link.next
  in
  traversing table (fun buckets ->
      Array.iteri (fun index chain -> filter buckets index End chain) buckets)

let to_seq table =
  let buckets = buckets_of table in
  let rec from index chain () =
    match chain with
    | Link { key; data; next } -> Seq.Cons ((key, data), from index next)
    | End ->
      if index = Array.length buckets then Seq.Nil
      else from (index + 1) (Array.unsafe_get buckets index) ()
  in
  from 0 End

let to_seq_keys table = Seq.map fst (to_seq table)
let to_seq_values table = Seq.map snd (to_seq table)

let stats table =
  let rec measure n = function
    | End -> n
    | Link { next; _ } -> measure (n + 1) next
  in
  let lengths = Array.map (measure 0) (buckets_of table) in
  let max_bucket_length = Array.fold_left Int.max 0 lengths in
  let histogram = Array.make (max_bucket_length + 1) 0 in
  Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
  { num_bindings = table.count; num_buckets = Array.length lengths;
    max_bucket_length; bucket_histogram = histogram }

(* Single keys, given their hash and their equality *)

module Hashed = struct
  let[@inline] insert hash_in table buckets index key data =
    let next = Array.unsafe_get buckets index in
    Array.unsafe_set buckets index (Link { key; data; next });
    table.count <- table.count + 1;
    if table.count > 2 * Array.length buckets then grow hash_in table

  let[@inline] add hash_in table key data =
    let hash = hash_in table key in
    let buckets = buckets_of table in
    insert hash_in table buckets (index_in buckets hash) key data

  (* The rest of a chain, from the first link for this key. *)
  let[@inline] seek equal key chain =
    let rec skip = function
      | Link link when not (equal key link.key) -> skip link.next
      | rest -> rest
    in
    skip chain

  let[@inline] find equal table hash key =
    match seek equal key (chain_for table hash) with
    | End -> raise Not_found
    | Link { data; _ } -> data

  let[@inline] find_opt equal table hash key =
    match seek equal key (chain_for table hash) with
    | End -> None
    | Link { data; _ } -> Some data

  let[@inline] mem equal table hash key =
    seek equal key (chain_for table hash) != End

  let[@inline] find_all equal table hash key =
    let[@tail_mod_cons] rec collect chain =
      match seek equal key chain with
      | End -> []
      | Link { data; next; _ } -> data :: collect next
    in
    collect (chain_for table hash)

  let[@inline] replace equal hash_in table key data =
    let hash = hash_in table key in
    let buckets = buckets_of table in
    let index = index_in buckets hash in
    match seek equal key (Array.unsafe_get buckets index) with
    | End -> insert hash_in table buckets index key data
    | Link link -> link.key <- key; link.data <- data

  let[@inline] remove equal table hash key =
    let buckets = buckets_of table in
    let index = index_in buckets hash in
    let rec search previous = function
      | End -> ()
      | Link link when equal link.key key ->
        table.count <- table.count - 1;
        connect buckets index ~previous link.next
      | Link { next; _ } as chain -> search chain next
    in
    search End (Array.unsafe_get buckets index)
end

module MakeSeeded (Key : SeededHashedType) = struct
  type key = Key.t
  type nonrec 'a t = (key, 'a) t

  let create = create
  let clear = clear
  let reset = reset
  let copy = copy
  let iter = iter
  let filter_map_inplace = filter_map_inplace
  let fold = fold
  let length = length
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values

  let[@inline] hash_in table key = Key.hash table.seed key
  [@@fecho.before "5.0"] [@@fecho.kept]

  let[@inline] hash_in table key = Key.seeded_hash table.seed key
  [@@fecho.since "5.0"] [@@fecho.withheld]

  let add table key data = Hashed.add hash_in table key data
  let remove table key = Hashed.remove Key.equal table (hash_in table key) key
  let find table key = Hashed.find Key.equal table (hash_in table key) key
  let mem table key = Hashed.mem Key.equal table (hash_in table key) key

  let find_opt table key =
    Hashed.find_opt Key.equal table (hash_in table key) key

  let find_all table key =
    Hashed.find_all Key.equal table (hash_in table key) key

  let replace table key data = Hashed.replace Key.equal hash_in table key data

  let add_seq table seq = Seq.iter (fun (key, data) -> add table key data) seq

  let replace_seq table seq =
    Seq.iter (fun (key, data) -> replace table key data) seq

  let of_seq seq =
    let table = create 16 in
    replace_seq table seq;
    table
end

module Make (Key : HashedType) = struct
  include MakeSeeded (struct
      type t = Key.t

      let equal = Key.equal
      let hash _seed key = Key.hash key
      let seeded_hash = hash [@@fecho.since "5.0"] [@@fecho.withheld]
    end)

  let create wanted = create_seeded 0 wanted
end

(* Keys of any type *)

let[@inline] hash_in table key = seeded_hash table.seed key
let add table key data = Hashed.add hash_in table key data
let remove table key = Hashed.remove same_key table (hash_in table key) key
let find table key = Hashed.find same_key table (hash_in table key) key
let find_opt table key = Hashed.find_opt same_key table (hash_in table key) key
let find_all table key = Hashed.find_all same_key table (hash_in table key) key
let mem table key = Hashed.mem same_key table (hash_in table key) key
let replace table key data = Hashed.replace same_key hash_in table key data
let add_seq table seq = Seq.iter (fun (key, data) -> add table key data) seq

let replace_seq table seq =
  Seq.iter (fun (key, data) -> replace table key data) seq

let of_seq seq =
  let table = create 16 in
  replace_seq table seq;
  table

let rebuild ?(random = !randomized) table =
  let seed = if random then random_seed () else table.seed in
  let rebuilt = create_seeded seed (Array.length table.buckets) in
  let oldest_first = fold (fun key data rest -> (key, data) :: rest) table [] in
  add_seq rebuilt (List.to_seq oldest_first);
  { rebuilt with initial_size = abs table.initial_size }
