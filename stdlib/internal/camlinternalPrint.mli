(** The interpreter of formats that Printf and Format share. It collects the
    arguments into an [acc], which is printed only when the last has come. *)

open CamlinternalFormatBasics

type ('b, 'c) acc_formatting_gen =
  | Acc_open_tag of ('b, 'c) acc
  | Acc_open_box of ('b, 'c) acc

(** What is to be printed, last item outermost. *)
and ('b, 'c) acc =
  | Acc_formatting_lit of ('b, 'c) acc * formatting_lit
  | Acc_formatting_gen of ('b, 'c) acc * ('b, 'c) acc_formatting_gen
  | Acc_string_literal of ('b, 'c) acc * string
  | Acc_char_literal of ('b, 'c) acc * char
  | Acc_data_string of ('b, 'c) acc * string
  | Acc_data_char of ('b, 'c) acc * char
  | Acc_delay of ('b, 'c) acc * ('b -> 'c)
  | Acc_flush of ('b, 'c) acc
  | Acc_invalid_arg of ('b, 'c) acc * string
  | End_of_acc

val make_printf :
  (('b, 'c) acc -> 'f) -> ('b, 'c) acc -> ('a, 'b, 'c, 'd, 'e, 'f) fmt -> 'a
(** Takes the arguments of a format, and passes on what is to be printed. *)

val make_iprintf : ('s -> 'f) -> 's -> ('a, 'b, 'c, 'd, 'e, 'f) fmt -> 'a
(** Takes the arguments of a format, drops them, and applies the function. *)

val output_acc : out_channel -> (out_channel, unit) acc -> unit
(** Prints to a channel. *)

val bufput_acc : Buffer.t -> (Buffer.t, unit) acc -> unit
(** Prints to a buffer. *)

val string_of_acc : (unit, string) acc -> string
(** Prints to a fresh string. *)

val string_of_formatting_lit : formatting_lit -> string
(** The source text of an indication. *)

val string_of_fmtty :
  ('a, 'b, 'c, 'd, 'e, 'f, 'g, 'h, 'i, 'j, 'k, 'l) fmtty_rel -> string
(** The simplest format of that type. *)
