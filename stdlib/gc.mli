(** The collector's statistics and controls. Sizes are in words. *)

(** The heap is one chunk. A free block is a run of free words. *)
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

(** OCaml's parameters. The collector heeds two: [minor_heap_size] is the least
    size of the nursery, and [space_overhead] is how much may be allocated
    between major collections, as a percentage of what is live. *)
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

val stat : unit -> stat
(** The statistics, from a walk of the major heap. A block counts as live until
    a major collection finds it dead; from OCaml 5.0 on, one is run first. *)

val quick_stat : unit -> stat
(** The same in constant time, without the counts of blocks and fragments. *)

val counters : unit -> float * float * float
(** The minor, promoted and major words. *)

val minor_words : unit -> float
(** The words allocated in the nursery so far. *)

val allocated_bytes : unit -> float
(** The bytes allocated so far. *)

val get_minor_free : unit -> int
(** The room left in the nursery. *)

val print_stat : out_channel -> unit
(** Prints the statistics, one a line. *)

val get : unit -> control
(** The parameters that were last [set], or else the initial ones. *)

val set : control -> unit
(** Changes the parameters. *)

val minor : unit -> unit
(** Empties the nursery. *)

val major_slice : int -> int
(** Empties the nursery and gives 0. Major collections are not incremental, so
    one is run once the slices add up to the size of the heap. *)

val major : unit -> unit
(** Collects the whole heap. *)

val full_major : unit -> unit
(** The same, and once more if that ran finalisers, to free what they saw. *)

val compact : unit -> unit
(** [full_major], and then moves the live blocks together and gives the rest of
    the heap back to the system. *)

val get_bucket : int -> int
[@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
(** 0: no work is spread over a window of slices.
    @raise Invalid_argument if the index is negative. *)

val get_credit : unit -> int
[@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
(** 0, likewise. *)

val huge_fallback_count : unit -> int
[@@fecho.before "5.0"] [@@fecho.kept] [@@fecho.added]
(** 0: huge pages are only a hint to the system. *)

val finalise : ('a -> unit) -> 'a -> unit
(** Has the function called on the value, at a safe point after a major
    collection finds that unreachable. A constant is never finalised.
    @raise Invalid_argument if the value is immediate, a float or lazy. *)

val finalise_last : (unit -> unit) -> 'a -> unit
(** Likewise, once not even another finaliser can reach the value. *)

val finalise_release : unit -> unit
(** From within a finaliser, lets the next one start. *)

type alarm

val create_alarm : (unit -> unit) -> alarm
(** Calls a function at a safe point after each major collection. *)

val delete_alarm : alarm -> unit
(** Stops the calls. *)

val eventlog_pause : unit -> unit [@@fecho.added]
(** Does nothing, as under any runtime that keeps no log. *)

val eventlog_resume : unit -> unit [@@fecho.added]
(** Likewise. *)

(** The sampling profiler's interface. fecho takes no samples. *)
module Memprof : sig
  type t [@@fecho.since "5.0"] [@@fecho.withheld]
  type allocation_source = Normal | Marshal | Custom

  type allocation = private {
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

  val null_tracker : ('minor, 'major) tracker
  (** Tracks nothing. *)

  val start :
    sampling_rate:float -> ?callstack_size:int -> (_, _) tracker -> unit
  [@@fecho.before "5.0"] [@@fecho.kept]
  (** @raise Failure unless the rate is 0. *)

  val start : sampling_rate:float -> ?callstack_size:int -> (_, _) tracker -> t
  [@@fecho.since "5.0"] [@@fecho.withheld]
  (** @raise Failure unless the rate is 0. *)

  val stop : unit -> unit
  (** @raise Failure unless a profile has been started. *)

  val discard : t -> unit [@@fecho.since "5.0"] [@@fecho.withheld]
(** Forgets a profile that has stopped. *)
end [@@fecho.added]
