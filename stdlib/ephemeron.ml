module E = CamlinternalEphemeron

module type S = sig
  include Hashtbl.S [@@fecho.before "5.0"] [@@fecho.kept]
  include CamlinternalWeakTable.Untraversable
  [@@fecho.since "5.0"] [@@fecho.withheld]

  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

module Seeded (H : Hashtbl.HashedType) = struct
  include H
  let hash _ key = hash key
  let seeded_hash = hash [@@fecho.since "5.0"] [@@fecho.withheld]
end

(* Gives the hash function one name in every release. *)
module Seeding (H : Hashtbl.SeededHashedType) = struct
  include H
  let hash = seeded_hash [@@fecho.since "5.0"] [@@fecho.withheld]
end

module Unseeded (T : SeededS) = struct
  include T
  let create expected = create ~random:false expected

  let of_seq items =
    let table = create 16 in
    replace_seq table items;
    table
end

(* Ephemerons, newest first, that are searched with a test for one's keys. *)
module Shelf = struct
  type ('k, 'd) t = ('k, 'd) E.t list ref

  let make () = ref []
  let length shelf = List.length !shelf
  let clear shelf = shelf := []
  let put shelf e = shelf := e :: !shelf

  let find_first shelf has_keys =
    Option.bind (List.find_opt has_keys !shelf) E.Data.get_data

  let remove_first shelf has_keys =
    let[@tail_mod_cons] rec without = function
      | [] -> []
      | e :: older -> if has_keys e then older else e :: without older
    in
    shelf := without !shelf
end

module Kn = struct
  type ('k, 'd) t = ('k, 'd) E.t

  include E.Indexed

  (* The data goes in first, so that a key that dies meanwhile takes it away. *)
  let make keys data =
    let e = create (Array.length keys) in
    set_data e data;
    Array.iteri (set_key e) keys;
    e

  let key_is equal e i key =
    match get_key e i with Some held -> equal held key | None -> false

  let rec for_all_below count holds =
    count = 0 || (holds (count - 1) && for_all_below (count - 1) holds)

  let keys_are equal e keys =
    E.length e = Array.length keys
    && for_all_below (E.length e) (fun i -> key_is equal e i keys.(i))

  let is_alive e = for_all_below (E.length e) (check_key e)
  let query e keys = if keys_are ( == ) e keys then get_data e else None

  module MakeSeeded (H : Hashtbl.SeededHashedType) =
    CamlinternalWeakTable.Make (struct
      type key = H.t array
      type nonrec 'd t = (H.t, 'd) t

      let hash seed keys =
        let module H = Seeding (H) in
        Array.fold_left (fun sum key -> sum + (H.hash seed key * 65599)) 0 keys

      let matches e keys = keys_are H.equal e keys
      let make = make
      let data = get_data
      let is_alive = is_alive

      let key e =
        let keys = Array.init (E.length e) (get_key e) in
        if Array.for_all Option.is_some keys then
          Some (Array.map Option.get keys)
        else None
    end)

  module Make (H : Hashtbl.HashedType) = Unseeded (MakeSeeded (Seeded (H)))

  module Bucket = struct
    let add bucket keys data = Shelf.put bucket (make keys data)
    let has keys e = keys_are ( == ) e keys
    let remove bucket keys = Shelf.remove_first bucket (has keys)
    let find bucket keys = Shelf.find_first bucket (has keys)

    include Shelf
  end
end

module K1 = struct
  type ('k, 'd) t = ('k, 'd) E.t

  include E.Data

  let create () = Kn.create 1
  let get_key e = Kn.get_key e 0
  let get_key_copy e = Kn.get_key_copy e 0
  let set_key e key = Kn.set_key e 0 key
  let unset_key e = Kn.unset_key e 0
  let check_key e = Kn.check_key e 0
  let blit_key source target = Kn.blit_key source 0 target 0 1
  let query e key = if Kn.key_is ( == ) e 0 key then get_data e else None

  let make key data =
    let e = create () in
    set_data e data;
    set_key e key;
    e

  module MakeSeeded (H : Hashtbl.SeededHashedType) =
    CamlinternalWeakTable.Make (struct
      type key = H.t
      type nonrec 'd t = (H.t, 'd) t

      let hash seed key =
        let module H = Seeding (H) in
        H.hash seed key

      let matches e key = Kn.key_is H.equal e 0 key
      let make = make
      let key = get_key
      let data = get_data
      let is_alive = check_key
    end)

  module Make (H : Hashtbl.HashedType) = Unseeded (MakeSeeded (Seeded (H)))

  module Bucket = struct
    let add bucket key data = Shelf.put bucket (make key data)
    let has key e = Kn.key_is ( == ) e 0 key
    let remove bucket key = Shelf.remove_first bucket (has key)
    let find bucket key = Shelf.find_first bucket (has key)

    include Shelf
  end
end

module K2 = struct
  type ('k1, 'k2, 'd) t = (Obj.t, 'd) E.t

  include E.Data

  let typed e : (_, _) E.t = Obj.magic e
  let create () = Kn.create 2
  let get_key1 e = Kn.get_key (typed e) 0
  let get_key2 e = Kn.get_key (typed e) 1
  let get_key1_copy e = Kn.get_key_copy (typed e) 0
  let get_key2_copy e = Kn.get_key_copy (typed e) 1
  let set_key1 e key = Kn.set_key (typed e) 0 key
  let set_key2 e key = Kn.set_key (typed e) 1 key
  let unset_key1 e = Kn.unset_key e 0
  let unset_key2 e = Kn.unset_key e 1
  let check_key1 e = Kn.check_key e 0
  let check_key2 e = Kn.check_key e 1
  let blit_key1 source target = Kn.blit_key source 0 target 0 1
  let blit_key2 source target = Kn.blit_key source 1 target 1 1
  let blit_key12 source target = Kn.blit_key source 0 target 0 2

  let make key1 key2 data =
    let e = create () in
    set_data e data;
    set_key1 e key1;
    set_key2 e key2;
    e

  let keys_are equal1 equal2 e (key1, key2) =
    Kn.key_is equal1 (typed e) 0 key1 && Kn.key_is equal2 (typed e) 1 key2

  let query e key1 key2 =
    if keys_are ( == ) ( == ) e (key1, key2) then get_data e else None

  module MakeSeeded
      (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) =
    CamlinternalWeakTable.Make (struct
      type key = H1.t * H2.t
      type nonrec 'd t = (H1.t, H2.t, 'd) t

      let hash seed (key1, key2) =
        let module H1 = Seeding (H1) in
        let module H2 = Seeding (H2) in
        H1.hash seed key1 + (H2.hash seed key2 * 65599)

      let matches e keys = keys_are H1.equal H2.equal e keys
      let make (key1, key2) data = make key1 key2 data
      let data = get_data
      let is_alive = Kn.is_alive

      let key e =
        match get_key1 e, get_key2 e with
        | Some key1, Some key2 -> Some (key1, key2)
        | _ -> None
    end)

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) =
    Unseeded (MakeSeeded (Seeded (H1)) (Seeded (H2)))

  module Bucket = struct
    type ('k1, 'k2, 'd) t = (Obj.t, 'd) Shelf.t

    let add bucket key1 key2 data = Shelf.put bucket (make key1 key2 data)
    let has keys e = keys_are ( == ) ( == ) e keys
    let remove bucket key1 key2 = Shelf.remove_first bucket (has (key1, key2))
    let find bucket key1 key2 = Shelf.find_first bucket (has (key1, key2))
    let make = Shelf.make
    let length = Shelf.length
    let clear = Shelf.clear
  end
end

module GenHashTable = struct
  type equal = ETrue | EFalse | EDead

  module type Container = sig
    type t
    type 'a container

    val hash : int -> t -> int
    val equal : 'a container -> t -> equal
    val create : t -> 'a -> 'a container
    val get_key : 'a container -> t option
    val get_data : 'a container -> 'a option
    val set_key_data : 'a container -> t -> 'a -> unit
    val check_key : 'a container -> bool
  end

  module MakeSeeded (H : Container) = CamlinternalWeakTable.Make (struct
      type key = H.t
      type 'a t = 'a H.container

      let hash = H.hash
      let matches container key = H.equal container key = ETrue
      let make = H.create
      let key = H.get_key
      let data = H.get_data
      let is_alive = H.check_key
    end)
end
