(** The collector's statistics and controls. Sizes are in words. *)

(** A figure that fecho's collector does not keep is 0. *)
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

(** OCaml's parameters. The collector tunes itself and heeds none of them. *)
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

val stat : unit -> stat
(** The statistics; [live_words] is as the last major collection found it. *)

val quick_stat : unit -> stat
(** The same as [stat]. *)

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
(** Keeps parameters for [get]. *)

val minor : unit -> unit
(** Empties the nursery. *)

val major_slice : int -> int
(** Empties the nursery and gives 0: major collections are not incremental. *)

val major : unit -> unit
(** Collects the whole heap. *)

val full_major : unit -> unit
(** The same as [major]. *)

val compact : unit -> unit
(** The same as [major]. *)

val finalise : ('a -> unit) -> 'a -> unit
(** Accepts a finaliser. OCaml does not promise to run one; fecho never does.
    @raise Invalid_argument if the value is immediate. *)

val finalise_last : (unit -> unit) -> 'a -> unit
(** Likewise, for a finaliser that does not see the value. *)

val finalise_release : unit -> unit
(** Lets the next finaliser start. *)

type alarm

val create_alarm : (unit -> unit) -> alarm
(** Calls a function after each major collection that the program asks for. *)

val delete_alarm : alarm -> unit
(** Stops the calls. *)
