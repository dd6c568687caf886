type (!'k, !'d) t = Block of ('k * 'd) ref [@@warning "-37"]

external make : int -> ('k, 'd) t CamlinternalRuntime.attempt
  = "fecho_ephemeron_create"

(* Slot 0 is the data, and the keys follow. Any collection may empty a slot, so
   the optimiser is told nothing about these. *)
external has : ('k, 'd) t -> int -> bool = "fecho_ephemeron_has" [@@noalloc]
external get : ('k, 'd) t -> int -> 'a option = "fecho_ephemeron_get"
external set : ('k, 'd) t -> int -> 'a option -> unit = "fecho_ephemeron_set"
[@@noalloc]

external size : ('k, 'd) t -> int = "%obj_size"
external max_block_size : unit -> int = "%max_wosize"

let max_length = max_block_size () - 2

let create name keys =
  if keys < 0 || keys > max_length then invalid_arg name;
  Camlinternal.allocated (make keys)

let length e = size e - 1

let slot name e index =
  if index < 0 || index >= length e then invalid_arg name;
  index + 1

let get_key name (e : ('k, _) t) index : 'k option = get e (slot name e index)
let set_key name (e : ('k, _) t) index (key : 'k option) =
  set e (slot name e index) key
let check_key name e index = has e (slot name e index)

let blit_keys name source from target into count =
  if count < 0 || from < 0 || from > length source - count
     || into < 0 || into > length target - count
  then invalid_arg name;
  let move i = set target (into + i) (get source (from + i)) in
  if into <= from then for i = 1 to count do move i done
  else for i = count downto 1 do move i done

let get_data (e : (_, 'd) t) : 'd option = get e 0
let set_data (e : (_, 'd) t) (data : 'd option) = set e 0 data
let check_data e = has e 0

external is_immediate : 'a -> bool = "%obj_is_int"
external tag : 'a -> int = "%fecho_mutable_tag"

let abstract_tag = 251
let custom_tag = 255

let copy = function
  | Some item when not (is_immediate item) && tag item <> abstract_tag
                   && tag item <> custom_tag ->
    let attempt = CamlinternalRuntime.block_copy (tag item) item in
    Some (Camlinternal.allocated attempt)
  | item -> item

module Data = struct
  let get_data = get_data
  let get_data_copy e = copy (get_data e)
  let unset_data e = set_data e None
  let check_data = check_data
  let blit_data source target = set_data target (get_data source)
  let set_data e data = set_data e (Some data)
end

module Indexed = struct
  include Data

  let create count = create "Obj.Ephemeron.create" count
  let get_key_copy e i = copy (get_key "Obj.Ephemeron.get_key_copy" e i)
  let get_key e i = get_key "Obj.Ephemeron.get_key" e i
  let unset_key e i = set_key "Obj.Ephemeron.unset_key" e i None
  let set_key e i key = set_key "Obj.Ephemeron.set_key" e i (Some key)
  let check_key e i = check_key "Obj.Ephemeron.check_key" e i

  let blit_key source from target into count =
    blit_keys "Obj.Ephemeron.blit_key" source from target into count
end
