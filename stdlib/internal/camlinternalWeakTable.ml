module type Entry = sig
  type key
  type 'a t

  val hash : int -> key -> int
  val matches : 'a t -> key -> bool
  val make : key -> 'a -> 'a t
  val key : 'a t -> key option
  val data : 'a t -> 'a option
  val is_alive : 'a t -> bool
end

module type Untraversable = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (E : Entry) = struct
  type key = E.key
  type 'a binding = { hash : int; entry : 'a E.t }

  type 'a t = {
    mutable buckets : 'a binding list array;
    mutable size : int;
    seed : int;
    initial_buckets : int;
  }

  let create ?(random = Hashtbl.is_randomized ()) expected =
    let rec double size =
      if size >= expected || 2 * size > Sys.max_array_length then size
      else double (2 * size) in
    let initial_buckets = double 16 in
    let seed = if random then CamlinternalRuntime.random_seed () else 0 in
    { buckets = Array.make initial_buckets []; size = 0; seed; initial_buckets }

  let empty t count = t.buckets <- Array.make count []; t.size <- 0
  let clear t = empty t (Array.length t.buckets)
  let reset t = empty t t.initial_buckets
  let copy t = { t with buckets = Array.copy t.buckets }
  let length t = t.size
  let index t hash = hash land (Array.length t.buckets - 1)
  let is_alive binding = E.is_alive binding.entry

  let rewrite f t =
    let rewrite_bucket i bucket =
      let kept = List.filter_map f bucket in
      t.size <- t.size - List.length bucket + List.length kept;
      t.buckets.(i) <- kept
    in
    Array.iteri rewrite_bucket t.buckets

  let clean t = rewrite (fun b -> if is_alive b then Some b else None) t

  let insert t binding =
    let i = index t binding.hash in
    t.buckets.(i) <- binding :: t.buckets.(i);
    t.size <- t.size + 1

  (* Grows unless cleaning frees most of the room, so adding stays cheap. *)
  let make_room t =
    clean t;
    let old = t.buckets in
    if t.size >= Array.length old / 2 then begin
      empty t (2 * Array.length old);
      Array.iter (fun bucket -> List.iter (insert t) (List.rev bucket)) old
    end

  let add t key data =
    insert t { hash = E.hash t.seed key; entry = E.make key data };
    if t.size > 2 * Array.length t.buckets then make_room t

  let binds hash key binding =
    binding.hash = hash && E.matches binding.entry key

  let gather part t key =
    let hash = E.hash t.seed key in
    List.filter_map (fun b -> if binds hash key b then part b.entry else None)
      t.buckets.(index t hash)

  let find_all t key = gather E.data t key
  let find_keys t key = gather E.key t key

  let find_opt t key =
    let hash = E.hash t.seed key in
    List.find_map (fun b -> if binds hash key b then E.data b.entry else None)
      t.buckets.(index t hash)

  let find t key =
    match find_opt t key with Some data -> data | None -> raise Not_found

  let mem t key = Option.is_some (find_opt t key)

  (* Puts bindings in the place of the newest for a key, if there is one. *)
  let exchange t key make_bindings =
    let hash = E.hash t.seed key in
    let i = index t hash in
    let rec search passed = function
      | [] -> false
      | binding :: rest when binds hash key binding ->
        t.buckets.(i) <- List.rev_append passed (make_bindings hash @ rest);
        true
      | binding :: rest -> search (binding :: passed) rest
    in
    search [] t.buckets.(i)

  let remove t key = if exchange t key (fun _ -> []) then t.size <- t.size - 1

  let replace t key data =
    let renewed hash = [ { hash; entry = E.make key data } ] in
    if not (exchange t key renewed) then add t key data

  let contents binding =
    match E.key binding.entry, E.data binding.entry with
    | Some key, Some data -> Some (key, data)
    | _ -> None

  let filter_map_inplace f t =
    let update binding =
      Option.bind (contents binding) (fun (key, data) ->
          f key data
          |> Option.map (fun data -> { binding with entry = E.make key data }))
    in
    rewrite update t

  let to_seq t =
    Array.to_seq t.buckets |> Seq.flat_map List.to_seq
    |> Seq.filter_map contents

  let to_seq_keys t = Seq.map fst (to_seq t)
  let to_seq_values t = Seq.map snd (to_seq t)
  let iter f t = Seq.iter (fun (key, data) -> f key data) (to_seq t)

  let fold f t start =
    Seq.fold_left (fun total (key, data) -> f key data total) start (to_seq t)

  let add_seq t items = Seq.iter (fun (key, data) -> add t key data) items

  let replace_seq t items =
    Seq.iter (fun (key, data) -> replace t key data) items

  let of_seq items =
    let t = create 16 in
    replace_seq t items;
    t

  let statistics lengths : Hashtbl.statistics =
    let longest = Array.fold_left max 0 lengths in
    let histogram = Array.make (longest + 1) 0 in
    Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
    { num_bindings = Array.fold_left ( + ) 0 lengths;
      num_buckets = Array.length lengths;
      max_bucket_length = longest;
      bucket_histogram = histogram }

  let stats t = statistics (Array.map List.length t.buckets)

  let stats_alive t =
    let alive bucket = List.length (List.filter is_alive bucket) in
    statistics (Array.map alive t.buckets)
end
