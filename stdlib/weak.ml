module E = CamlinternalEphemeron

type 'a t = ('a, unit) E.t

let create length = E.create "Weak.create" length
let length = E.length
let set array index item = E.set_key "Weak.set" array index item
let get array index = E.get_key "Weak.get" array index
let get_copy array index = E.copy (E.get_key "Weak.get_copy" array index)
let check array index = E.check_key "Weak.check" array index

let fill array start count item =
  if start < 0 || count < 0 || start > length array - count then
    invalid_arg "Weak.fill";
  for i = start to start + count - 1 do set array i item done

let blit source from target into count =
  E.blit_keys "Weak.blit" source from target into count

module type S = sig
  type data
  type t

  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

module Make (H : Hashtbl.HashedType) = struct
  module Table = CamlinternalWeakTable.Make (struct
      type key = H.t
      type nonrec 'a t = { slot : key t; data : 'a }

      let hash _ item = H.hash item
      let key entry = get entry.slot 0
      let data entry = Some entry.data
      let is_alive entry = check entry.slot 0

      let matches entry item =
        match key entry with Some held -> H.equal held item | None -> false

      let make item data =
        let slot = create 1 in
        set slot 0 (Some item);
        { slot; data }
    end)

  type data = H.t
  type t = unit Table.t

  let create expected = Table.create ~random:false expected
  let clear = Table.clear
  let add set item = Table.add set item ()
  let remove = Table.remove
  let mem = Table.mem
  let find_all = Table.find_keys
  let find_opt set item = List.nth_opt (find_all set item) 0

  let find set item =
    match find_all set item with held :: _ -> held | [] -> raise Not_found

  (* The caller gets the very block that is stored, even of a boxed number. *)
  let merge set item =
    let item = Sys.opaque_identity item in
    match find_all set item with held :: _ -> held | [] -> add set item; item

  let iter f set = Table.iter (fun item () -> f item) set
  let fold f set start = Table.fold (fun item () -> f item) set start
  let count set = (Table.stats_alive set).num_bindings

  let stats set =
    let all = Table.stats set in
    let rec length_of_rank rank length =
      let here = all.bucket_histogram.(length) in
      if rank < here then length else length_of_rank (rank - here) (length + 1)
    in
    (all.num_buckets, count set, all.num_bindings, length_of_rank 0 0,
     length_of_rank (all.num_buckets / 2) 0, all.max_bucket_length)
end
