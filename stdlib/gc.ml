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
} [@@fecho.before "5.0"] [@@fecho.kept]

type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
} [@@fecho.since "5.0"] [@@fecho.withheld]

external word_size : unit -> int = "%word_size"
external is_immediate : 'a -> bool = "%obj_is_int"
external tag_of : 'a -> int = "%fecho_mutable_tag"

(* Sizes are in words. *)
type counter =
  | Minor_words
  | Promoted_words
  | Major_words
  | Minor_collections
  | Major_collections
  | Heap_words
  | Top_heap_words
  | Live_words
  | Nursery_free_words
  | Stack_limit_words

type census = {
  mutable words_live : int;
  mutable blocks_live : int;
  mutable words_free : int;
  mutable blocks_free : int;
  mutable most_free : int;
  mutable words_lost : int;
} [@@warning "-69"]

(* None of these is [@@noalloc], so that the allocation pointer is up to
   date. *)
external counter : counter -> int = "fecho_gc_counter"
external fill_census : census -> unit = "fecho_gc_census"
external stack_words : unit -> int = "fecho_gc_stack_words"
external tune : int -> int -> unit = "fecho_gc_tune"
external collect_and_compact : unit -> unit = "fecho_gc_compact"

(* Finalisers *)

(* What the first ready finaliser is to be given. *)
type finalised
type finaliser = finalised -> unit

(* [add_finaliser value action sees_value] *)
external add_finaliser : 'a -> ('b -> unit) -> bool -> unit
  = "fecho_finaliser_add" [@@noalloc]
external has_ready : unit -> bool = "fecho_finaliser_is_ready" [@@noalloc]
external ready_action : unit -> finaliser = "fecho_finaliser_action"
[@@noalloc]
external take_ready : unit -> finalised = "fecho_finaliser_take" [@@noalloc]

let is_finalising = ref false
let finalisers_run = ref 0

let run_finalisers () =
  while not !is_finalising && has_ready () do
    is_finalising := true;
    incr finalisers_run;
    let action = ready_action () in
    match action (take_ready ()) with
    | () -> is_finalising := false
    | exception exn -> is_finalising := false; raise exn
  done

let finalise_release () = is_finalising := false; Runtime.poll_request ()

(* Floats and lazy values have no identity that lasts. *)
let can_be_finalised v =
  let lazy_tag = 246 and forward_tag = 250 and double_tag = 253 in
  not (is_immediate v)
  && (let tag = tag_of v in
      tag <> lazy_tag && tag <> forward_tag && tag <> double_tag)

let watch v action ~sees_value =
  if not (can_be_finalised v) then invalid_arg "Gc.finalise";
  CamlinternalPoll.serve_finalisers run_finalisers;
  add_finaliser v action sees_value

let finalise action v = watch v action ~sees_value:true
let finalise_last action v = watch v action ~sees_value:false

type alarm = { action : unit -> unit; mutable is_armed : bool }

(* The next major collection finds the new reference dead. *)
let rec arm alarm = finalise ring (ref alarm)
and ring { contents = alarm } =
  if alarm.is_armed then (arm alarm; alarm.action ())

let create_alarm action =
  let alarm = { action; is_armed = true } in
  arm alarm;
  alarm

let delete_alarm alarm = alarm.is_armed <- false

(* Collecting *)

let forced_collections = ref 0
let compactions = ref 0
let minor () = Runtime.gc_minor (); Runtime.poll ()
let collect () = Runtime.gc_full (); Runtime.poll ()
let major () = incr forced_collections; collect ()

let full_major () =
  let already_run = !finalisers_run in
  major ();
  if !finalisers_run <> already_run then collect ()

let compact () =
  full_major ();
  incr compactions;
  collect_and_compact ();
  Runtime.poll ()

let sliced_words = ref 0

(* A slice of size 0 is a sixteenth of a cycle. *)
let major_slice words =
  let cycle = counter Live_words + 1 in
  let slice = if words > 0 then min words cycle else (cycle / 16) + 1 in
  sliced_words := !sliced_words + slice;
  if !sliced_words < cycle then minor () else (sliced_words := 0; collect ());
  0

let get_bucket index = if index < 0 then invalid_arg "Gc.get_bucket" else 0
let get_credit () = 0
let huge_fallback_count () = 0
let eventlog_pause () = ()
let eventlog_resume () = ()

(* Statistics *)

let words which = float_of_int (counter which)
let minor_words () = words Minor_words
let counters () = words Minor_words, words Promoted_words, words Major_words
let get_minor_free () = counter Nursery_free_words

let allocated_bytes () =
  let minor, promoted, major = counters () in
  (minor +. major -. promoted) *. float_of_int (word_size () / 8)

let quick_stat () =
  let minor_words, promoted_words, major_words = counters () in
  let heap_words = counter Heap_words and live_words = counter Live_words in
  { minor_words; promoted_words; major_words; heap_words; live_words;
    minor_collections = counter Minor_collections;
    major_collections = counter Major_collections;
    free_words = heap_words - live_words;
    top_heap_words = counter Top_heap_words;
    forced_major_collections = !forced_collections;
    compactions = !compactions;
    stack_size = stack_words ();
    heap_chunks = 1;
    live_blocks = 0; free_blocks = 0; largest_free = 0; fragments = 0 }

let walked_stat () =
  let c = { words_live = 0; blocks_live = 0; words_free = 0; blocks_free = 0;
            most_free = 0; words_lost = 0 } in
  let quick = quick_stat () in
  fill_census c;
  { quick with
    heap_words = c.words_live + c.words_free + c.words_lost;
    live_words = c.words_live; live_blocks = c.blocks_live;
    free_words = c.words_free; free_blocks = c.blocks_free;
    largest_free = c.most_free; fragments = c.words_lost }

let stat = walked_stat [@@fecho.before "5.0"] [@@fecho.kept]
let stat () = full_major (); walked_stat ()
[@@fecho.since "5.0"] [@@fecho.withheld]

(* The numbers of a group end in one column, where its labels leave room. *)
let print_group channel ~label_width ~number_width lines =
  let spaces count = output_string channel (String.make (max count 0) ' ') in
  let print (label, n) =
    let number = string_of_int n in
    output_string channel (label ^ ": ");
    spaces (label_width - String.length label);
    spaces (number_width - String.length number);
    output_string channel (number ^ "\n")
  in
  List.iter print lines

let print_stat channel =
  let s = stat () in
  let group = print_group channel and gap () = output_char channel '\n' in
  let width n = String.length (string_of_int n) in
  group ~label_width:22 ~number_width:0
    [ "minor_collections", s.minor_collections;
      "major_collections", s.major_collections;
      "compactions", s.compactions;
      "forced_major_collections", s.forced_major_collections ];
  gap ();
  group ~label_width:14 ~number_width:(width (truncate s.minor_words))
    [ "minor_words", truncate s.minor_words;
      "promoted_words", truncate s.promoted_words;
      "major_words", truncate s.major_words ];
  gap ();
  group ~label_width:14 ~number_width:(width s.top_heap_words)
    [ "top_heap_words", s.top_heap_words; "heap_words", s.heap_words;
      "live_words", s.live_words; "free_words", s.free_words;
      "largest_free", s.largest_free; "fragments", s.fragments ];
  gap ();
  group ~label_width:0 ~number_width:0
    [ "live_blocks", s.live_blocks; "free_blocks", s.free_blocks;
      "heap_chunks", s.heap_chunks ]

(* Parameters *)

let chosen = ref None

let set control =
  let least_nursery_words = 4096 in
  let control =
    { control with
      minor_heap_size = max control.minor_heap_size least_nursery_words;
      space_overhead = max control.space_overhead 1 } in
  chosen := Some control;
  tune control.minor_heap_size control.space_overhead;
  Runtime.poll ()

let get () =
  match !chosen with
  | Some control -> { control with verbose = control.verbose }
  | None ->
    { minor_heap_size = 65536; stack_limit = counter Stack_limit_words;
      major_heap_increment = 15; space_overhead = 120; verbose = 0;
      max_overhead = 500; allocation_policy = 2; window_size = 1;
      custom_major_ratio = 44; custom_minor_ratio = 100;
      custom_minor_max_size = 8192 }

module Memprof = struct
  type t = unit
  type allocation_source = Normal | Marshal | Custom

  type allocation = {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }

  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  let null_tracker =
    { alloc_minor = (fun _ -> None); alloc_major = (fun _ -> None);
      promote = (fun _ -> None);
      dealloc_minor = (fun _ -> ()); dealloc_major = (fun _ -> ()) }

  let is_started = ref false

  let start ~sampling_rate ?(callstack_size = max_int) _ =
    if !is_started then failwith "Gc.Memprof.start: already started.";
    if not (sampling_rate >= 0. && sampling_rate <= 1.) || callstack_size < 0
    then invalid_arg "Gc.Memprof.start";
    if sampling_rate > 0. then
      failwith "Gc.Memprof.start: fecho does not sample allocations";
    is_started := true

  let stop () =
    if not !is_started then failwith "Gc.Memprof.stop: not started.";
    is_started := false

  let discard () = ()
end
