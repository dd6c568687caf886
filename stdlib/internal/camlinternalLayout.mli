(** The line breaker behind Format, after Oppen (Prettyprinting, 1980).
    Requests wait in a queue until it is known whether what they govern fits
    on the line, so the queue never holds much more than a line. *)

(** Where the laid out text goes. *)
type device = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

(** Text, a number of spaces, and text. In a hint that is taken, the line ends
    after the first text and the number adds to the indentation. *)
type gap = string * int * string

type t

val create : (t -> device) -> t
(** A layout with the default settings. The function is called once. *)

val device : t -> device
val set_device : t -> device -> unit

val text : t -> int -> string -> unit
(** Text that counts as that many columns. *)

val mark : t -> (unit -> string) -> unit
(** Text that takes no room, and is computed when its turn comes. *)

val open_box : t -> CamlinternalFormatBasics.block_type -> int -> unit
val close_box : t -> unit
val hint : t -> fits:gap -> breaks:gap -> unit
val force_newline : t -> unit

val if_newline : t -> unit
(** Drops the next request unless a line has just been started. *)

val open_table : t -> unit
val close_table : t -> unit
val set_tab : t -> unit

val next_tab : t -> int -> int -> unit
(** Moves to the next stop and adds the first number of spaces, or to the first
    stop of a new line and adds the second. *)

val finish : t -> newline:bool -> unit
(** Closes every box and writes all that waits. Does not flush the device. *)

val unlimited : int
(** A width beyond any margin. *)

val margin : t -> int
val set_margin : t -> int -> unit
val max_indent : t -> int
val set_max_indent : t -> int -> unit
val max_boxes : t -> int
val set_max_boxes : t -> int -> unit
val is_at_max_boxes : t -> bool
val ellipsis : t -> string
val set_ellipsis : t -> string -> unit
