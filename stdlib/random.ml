let fresh_seed () = Array.init 4 (fun _ -> CamlinternalRuntime.random_seed ())

module State = struct
  include CamlinternalFibonacci [@@fecho.before "5.0"] [@@fecho.kept]
  include CamlinternalLxm [@@fecho.since "5.0"] [@@fecho.withheld]

  let make_self_init () = make (fresh_seed ())
end

(* Seeded on first use, so that a program that draws nothing pays nothing. *)
let shared = ref None

let[@inline never] seed_by_default () =
  let state = State.default () in
  shared := Some state;
  state

let state () =
  match !shared with Some state -> state | None -> seed_by_default ()

let full_init seed = shared := Some (State.make seed)
let init seed = full_init [| seed |]
let self_init () = full_init (fresh_seed ())
let get_state () = State.copy (state ())
let set_state saved = shared := Some (State.copy saved)
let split () = State.split (state ())
let bits () = State.bits (state ())
let int bound = State.int (state ()) bound
let full_int bound = State.full_int (state ()) bound
let int32 bound = State.int32 (state ()) bound
let nativeint bound = State.nativeint (state ()) bound
let int64 bound = State.int64 (state ()) bound
let float bound = State.float (state ()) bound
let bool () = State.bool (state ())
let bits32 () = State.bits32 (state ())
let bits64 () = State.bits64 (state ())
let nativebits () = State.nativebits (state ())
let int_in_range ~min ~max = State.int_in_range (state ()) ~min ~max
let int32_in_range ~min ~max = State.int32_in_range (state ()) ~min ~max
let int64_in_range ~min ~max = State.int64_in_range (state ()) ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range (state ()) ~min ~max
