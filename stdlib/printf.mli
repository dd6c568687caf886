(** Formatted output.

    A conversion is [%], flags ([-], [0], [+], a space, [#]), a width, a
    precision after a dot (either may be [*], an argument), and one of:
    [d i u x X o] (after [l], [n] or [L] for a boxed integer), [s S c C B],
    [f F e E g G h H], [a] and [t] (a printer), [!] (flush), [{ %}] and
    [( %)] (a format), [%], [\@] and [,] (nothing). No text is written until
    the last argument has been given. *)

val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
(** Prints to a channel. *)

val printf : ('a, out_channel, unit) format -> 'a
(** Prints to [stdout]. *)

val eprintf : ('a, out_channel, unit) format -> 'a
(** Prints to [stderr]. *)

val sprintf : ('a, unit, string) format -> 'a
(** Returns the text. *)

val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
(** Appends to a buffer. *)

val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
(** Takes the arguments of the format and prints nothing. *)

val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
(** [ifprintf] for a buffer. *)

val kfprintf :
  (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 ->
  'a
(** [fprintf], then passes the channel to the continuation. *)

val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a
(** [kfprintf] that prints nothing. *)

val ksprintf : (string -> 'd) -> ('b, unit, string, 'd) format4 -> 'b
(** Passes the text to the continuation. *)

val kbprintf :
  (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
(** [bprintf], then passes the buffer to the continuation. *)

val ikbprintf :
  (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
(** [kbprintf] that prints nothing. *)

val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
(** An old name for [ksprintf]. *)
