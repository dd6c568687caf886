type (!'k, !'d) t = Block of ('k * 'd) ref [@@warning "-37"]

external make : int -> ('k, 'd) t CamlinternalRuntime.attempt
  = "fecho_ephemeron_create"

(* Slot 0 is the data, and the keys follow. Any collection may empty a slot, so
   the optimiser is told nothing about these. *)
external has : ('k, 'd) t -> int -> bool = "fecho_ephemeron_has" [@@noalloc]
external get : ('k, 'd) t -> int -> 'a option = "fecho_ephemeron_get"
external set : ('k, 'd) t -> int -> 'a option -> unit = "fecho_ephemeron_set"
[@@noalloc]

let create name keys =
  if keys < 0 || keys > Sys.max_array_length - 2 then invalid_arg name;
  Camlinternal.allocated (make keys)

let length e = Obj.size (Obj.repr e) - 1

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

let copy item =
  let duplicate value =
    let tag = Obj.tag (Obj.repr value) in
    if tag = Obj.custom_tag || tag = Obj.abstract_tag then value
    else Obj.obj (Obj.dup (Obj.repr value))
  in
  Option.map duplicate item
