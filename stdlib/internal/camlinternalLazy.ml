exception Undefined

type 'a t = 'a lazy_t

(* A lazy value is a block of one field, whose tag says whether that field is
   still the thunk or already the result. One that was unmarshalled may also be
   the result itself, if that cannot be taken for such a block or a float. *)
type 'a cell = { mutable content : 'a }

external thunk_cell : 'a lazy_t -> (unit -> 'a) cell = "%identity"
external result_cell : 'a lazy_t -> 'a cell = "%identity"
external tag : 'a lazy_t -> int = "%fecho_mutable_tag"
external set_tag : 'a lazy_t -> int -> unit = "caml_obj_set_tag"
external is_immediate : 'a lazy_t -> bool = "%obj_is_int"
external itself : 'a lazy_t -> 'a = "%opaque"

let suspended_tag = 246
let forced_tag = 250
let raise_undefined () = raise Undefined

let[@inline] is_forced suspended =
  is_immediate suspended || tag suspended <> suspended_tag

let[@inline] run suspended =
  let thunk = (thunk_cell suspended).content in
  (thunk_cell suspended).content <- raise_undefined;
  let result = thunk () in
  (result_cell suspended).content <- result;
  set_tag suspended forced_tag;
  result

let[@inline] force_val_lazy_block suspended =
  if is_forced suspended then itself suspended else run suspended

let[@inline never] force_lazy_block suspended =
  if is_forced suspended then itself suspended
  else
    try run suspended
    with failure ->
      (thunk_cell suspended).content <- (fun () -> raise failure);
      raise failure

let[@inline] holds_result suspended =
  not (is_immediate suspended) && tag suspended = forced_tag

let force suspended =
  if holds_result suspended then (result_cell suspended).content
  else force_lazy_block suspended

let force_val suspended =
  if holds_result suspended then (result_cell suspended).content
  else force_val_lazy_block suspended
