module Runtime = CamlinternalRuntime

type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

type control = {
  mutable minor_heap_size : int;
  mutable major_heap_increment : int;
  mutable space_overhead : int;
  mutable verbose : int;
  mutable max_overhead : int;
  mutable stack_limit : int;
  mutable allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

external word_size : unit -> int = "%word_size"
external is_immediate : 'a -> bool = "%obj_is_int"

let forced_collections = ref 0
let words counter = float_of_int (Runtime.gc_counter counter)
let minor_words () = words Minor_words
let counters () = words Minor_words, words Promoted_words, words Major_words
let get_minor_free () = Runtime.gc_counter Nursery_free_words

let allocated_bytes () =
  let minor, promoted, major = counters () in
  (minor +. major -. promoted) *. float_of_int (word_size () / 8)

let stat () =
  let minor_words, promoted_words, major_words = counters () in
  let heap_words = Runtime.gc_counter Heap_words
  and live_words = Runtime.gc_counter Live_words in
  { minor_words; promoted_words; major_words; heap_words; live_words;
    minor_collections = Runtime.gc_counter Minor_collections;
    major_collections = Runtime.gc_counter Major_collections;
    free_words = heap_words - live_words;
    top_heap_words = Runtime.gc_counter Top_heap_words;
    forced_major_collections = !forced_collections;
    heap_chunks = 0; live_blocks = 0; free_blocks = 0; largest_free = 0;
    fragments = 0; compactions = 0; stack_size = 0 }

let quick_stat = stat

let print_stat channel =
  let s = stat () in
  let line name n =
    output_string channel (name ^ ": " ^ string_of_int n ^ "\n") in
  line "minor_collections" s.minor_collections;
  line "major_collections" s.major_collections;
  line "forced_major_collections" s.forced_major_collections;
  line "minor_words" (truncate s.minor_words);
  line "promoted_words" (truncate s.promoted_words);
  line "major_words" (truncate s.major_words);
  line "top_heap_words" s.top_heap_words;
  line "heap_words" s.heap_words;
  line "live_words" s.live_words;
  line "free_words" s.free_words

let chosen = ref None
let copy control = { control with verbose = control.verbose }
let set control = chosen := Some (copy control)

let get () =
  match !chosen with
  | Some control -> copy control
  | None ->
    { minor_heap_size = Runtime.gc_counter Nursery_words;
      stack_limit = Runtime.gc_counter Stack_limit_words;
      major_heap_increment = 15; space_overhead = 120; verbose = 0;
      max_overhead = 500; allocation_policy = 2; window_size = 1;
      custom_major_ratio = 44; custom_minor_ratio = 100;
      custom_minor_max_size = 8192 }

type alarm = { action : unit -> unit; mutable is_armed : bool }

let alarms = ref []

let create_alarm action =
  let alarm = { action; is_armed = true } in
  alarms := alarm :: List.filter (fun other -> other.is_armed) !alarms;
  alarm

let delete_alarm alarm = alarm.is_armed <- false

(* An action may itself collect, which must not start the actions again. *)
let is_ringing = ref false

let ring_alarms () =
  if not !is_ringing then begin
    is_ringing := true;
    match List.iter (fun a -> if a.is_armed then a.action ()) !alarms with
    | () -> is_ringing := false
    | exception exn -> is_ringing := false; raise exn
  end

let minor () = Runtime.gc_minor ()
let major_slice _ = minor (); 0
let major () = Runtime.gc_full (); incr forced_collections; ring_alarms ()
let full_major = major
let compact = major
let finalise _ v = if is_immediate v then invalid_arg "Gc.finalise"
let finalise_last = finalise
let finalise_release () = ()
