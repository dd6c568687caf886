(** Pretty-printing. Text goes into nested boxes, with hints where a line may
    break. Each [pp_name] takes a formatter; plain [name] is the same on
    {!std_formatter}. *)

type formatter

(** {1 Boxes} *)

val pp_open_box : formatter -> int -> unit
val open_box : int -> unit
(** Opens a box that breaks where it must, or to reduce the indentation. *)

val pp_close_box : formatter -> unit -> unit
val close_box : unit -> unit
(** Closes the innermost box. *)

val pp_open_hbox : formatter -> unit -> unit
val open_hbox : unit -> unit
(** Opens a box that never breaks. *)

val pp_open_vbox : formatter -> int -> unit
val open_vbox : int -> unit
(** Opens a box that breaks at every hint, and indents by that much. *)

val pp_open_hvbox : formatter -> int -> unit
val open_hvbox : int -> unit
(** Opens a box that breaks at every hint or, if it fits, at none. *)

val pp_open_hovbox : formatter -> int -> unit
val open_hovbox : int -> unit
(** Opens a box that breaks only where the line is full. *)

(** {1 Text} *)

val pp_print_string : formatter -> string -> unit
val print_string : string -> unit
(** Prints a string. *)

val pp_print_bytes : formatter -> bytes -> unit
val print_bytes : bytes -> unit
(** Prints bytes. *)

val pp_print_as : formatter -> int -> string -> unit
val print_as : int -> string -> unit
(** Prints a string that counts as that many columns. *)

val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit
[@@fecho.since "5.3"] [@@fecho.added]
val print_substring : pos:int -> len:int -> string -> unit
[@@fecho.since "5.3"] [@@fecho.added]
(** Prints part of a string. *)

val pp_print_substring_as :
  pos:int -> len:int -> formatter -> int -> string -> unit
[@@fecho.since "5.3"] [@@fecho.added]
val print_substring_as : pos:int -> len:int -> int -> string -> unit
[@@fecho.since "5.3"] [@@fecho.added]
(** Prints part of a string, which counts as that many columns. *)

val pp_print_int : formatter -> int -> unit
val print_int : int -> unit
(** Prints an integer. *)

val pp_print_float : formatter -> float -> unit
val print_float : float -> unit
(** Prints a float. *)

val pp_print_char : formatter -> char -> unit
val print_char : char -> unit
(** Prints a character. *)

val pp_print_bool : formatter -> bool -> unit
val print_bool : bool -> unit
(** Prints a boolean. *)

(** {1 Break hints} *)

val pp_print_space : formatter -> unit -> unit
val print_space : unit -> unit
(** A space, or a new line. *)

val pp_print_cut : formatter -> unit -> unit
val print_cut : unit -> unit
(** Nothing, or a new line. *)

val pp_print_break : formatter -> int -> int -> unit
val print_break : int -> int -> unit
(** So many spaces, or a new line with so much more indentation. *)

val pp_force_newline : formatter -> unit -> unit
val force_newline : unit -> unit
(** Starts a new line in the current box. *)

val pp_print_if_newline : formatter -> unit -> unit
val print_if_newline : unit -> unit
(** Drops the next request unless a line has just been started. *)

val pp_print_flush : formatter -> unit -> unit
val print_flush : unit -> unit
(** Closes all boxes, writes what waits, and flushes the output. *)

val pp_print_newline : formatter -> unit -> unit
val print_newline : unit -> unit
(** Likewise, and ends the line before flushing. *)

(** {1 Geometry} *)

type geometry = { max_indent : int; margin : int }

val pp_infinity : int [@@fecho.since "5.2"]
(** Every margin is below this. *)

val check_geometry : geometry -> bool
(** Whether [1 < max_indent < margin]. *)

val pp_set_margin : formatter -> int -> unit
val set_margin : int -> unit
(** Sets the right margin, 78 at first. *)

val pp_get_margin : formatter -> unit -> int
val get_margin : unit -> int
(** The right margin. *)

val pp_set_max_indent : formatter -> int -> unit
val set_max_indent : int -> unit
(** Sets the column past which no box opens, 68 at first. *)

val pp_get_max_indent : formatter -> unit -> int
val get_max_indent : unit -> int
(** The limit on indentation. *)

val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit
val set_geometry : max_indent:int -> margin:int -> unit
(** Sets both. @raise Invalid_argument unless {!check_geometry} holds. *)

val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit
val safe_set_geometry : max_indent:int -> margin:int -> unit
(** Sets both if {!check_geometry} holds. *)

val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
val update_geometry : (geometry -> geometry) -> unit
(** Sets both from their present values. *)

val pp_get_geometry : formatter -> unit -> geometry
val get_geometry : unit -> geometry
(** The margin and the limit on indentation. *)

val pp_set_max_boxes : formatter -> int -> unit
val set_max_boxes : int -> unit
(** Sets the depth at which boxes print as the ellipsis. *)

val pp_get_max_boxes : formatter -> unit -> int
val get_max_boxes : unit -> int
(** The limit on depth. *)

val pp_over_max_boxes : formatter -> unit -> bool
val over_max_boxes : unit -> bool
(** Whether the limit on depth has just been reached. *)

val pp_set_ellipsis_text : formatter -> string -> unit
val set_ellipsis_text : string -> unit
(** Sets what stands for a box that is too deep, a dot at first. *)

val pp_get_ellipsis_text : formatter -> unit -> string
val get_ellipsis_text : unit -> string
(** The ellipsis. *)

(** {1 Tables} *)

val pp_open_tbox : formatter -> unit -> unit
val open_tbox : unit -> unit
(** Opens a box with tab stops. *)

val pp_close_tbox : formatter -> unit -> unit
val close_tbox : unit -> unit
(** Closes it. *)

val pp_set_tab : formatter -> unit -> unit
val set_tab : unit -> unit
(** Sets a stop at the current column. *)

val pp_print_tab : formatter -> unit -> unit
val print_tab : unit -> unit
(** Moves to the next stop, on a new line if there is none. *)

val pp_print_tbreak : formatter -> int -> int -> unit
val print_tbreak : int -> int -> unit
(** Likewise, then adds the first number, or on a new line the second. *)

(** {1 Tags} *)

type stag = ..
type tag = string
type stag += String_tag of tag

(** Marks go straight to the output and take no room. The printing functions
    run at once, and may use the formatter. *)
type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(** The same, for string tags only. *)
type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
} [@@fecho.before "5.0"] [@@fecho.kept]

val pp_open_stag : formatter -> stag -> unit
val open_stag : stag -> unit
(** Opens a tag. *)

val pp_close_stag : formatter -> unit -> unit
val close_stag : unit -> unit
(** Closes the innermost tag. *)

val pp_open_tag : formatter -> tag -> unit [@@fecho.before "5.0"] [@@fecho.kept]
val open_tag : tag -> unit [@@fecho.before "5.0"] [@@fecho.kept]
(** Opens a string tag. *)

val pp_close_tag : formatter -> unit -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
val close_tag : unit -> unit [@@fecho.before "5.0"] [@@fecho.kept]
(** Closes the innermost tag. *)

val pp_set_tags : formatter -> bool -> unit
val set_tags : bool -> unit
(** Turns both the printing and the marking of tags on or off. *)

val pp_set_print_tags : formatter -> bool -> unit
val set_print_tags : bool -> unit
(** Turns the printing of tags on or off. *)

val pp_set_mark_tags : formatter -> bool -> unit
val set_mark_tags : bool -> unit
(** Turns the marking of tags on or off. *)

val pp_get_print_tags : formatter -> unit -> bool
val get_print_tags : unit -> bool
(** Whether tags are printed. *)

val pp_get_mark_tags : formatter -> unit -> bool
val get_mark_tags : unit -> bool
(** Whether tags are marked. *)

val pp_set_formatter_stag_functions :
  formatter -> formatter_stag_functions -> unit
val set_formatter_stag_functions : formatter_stag_functions -> unit
(** Sets what tags do. *)

val pp_get_formatter_stag_functions :
  formatter -> unit -> formatter_stag_functions
val get_formatter_stag_functions : unit -> formatter_stag_functions
(** What tags do. *)

val pp_set_formatter_tag_functions :
  formatter -> formatter_tag_functions -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
val set_formatter_tag_functions : formatter_tag_functions -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** Sets what string tags do; others then do nothing. *)

val pp_get_formatter_tag_functions :
  formatter -> unit -> formatter_tag_functions
[@@fecho.before "5.0"] [@@fecho.kept]
val get_formatter_tag_functions : unit -> formatter_tag_functions
[@@fecho.before "5.0"] [@@fecho.kept]
(** What string tags do. *)

(** {1 Output} *)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

val pp_set_formatter_out_channel : formatter -> out_channel -> unit
val set_formatter_out_channel : out_channel -> unit
(** Sends the output to a channel. *)

val pp_set_formatter_output_functions :
  formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
val set_formatter_output_functions :
  (string -> int -> int -> unit) -> (unit -> unit) -> unit
(** Sets the functions that write a substring and that flush. *)

val pp_get_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
val get_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit)
(** The functions that write a substring and that flush. *)

val pp_set_formatter_out_functions :
  formatter -> formatter_out_functions -> unit
val set_formatter_out_functions : formatter_out_functions -> unit
(** Sets all the output functions. *)

val pp_get_formatter_out_functions :
  formatter -> unit -> formatter_out_functions
val get_formatter_out_functions : unit -> formatter_out_functions
(** All the output functions. *)

val pp_set_all_formatter_output_functions :
  formatter -> out:(string -> int -> int -> unit) -> flush:(unit -> unit) ->
  newline:(unit -> unit) -> spaces:(int -> unit) -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
val set_all_formatter_output_functions :
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) ->
  newline:(unit -> unit) -> spaces:(int -> unit) -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old way to set all but [out_indent]. *)

val pp_get_all_formatter_output_functions :
  formatter -> unit ->
  (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit)
  * (int -> unit) [@@fecho.before "5.0"] [@@fecho.kept]
val get_all_formatter_output_functions :
  unit ->
  (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit)
  * (int -> unit) [@@fecho.before "5.0"] [@@fecho.kept]
(** An old way to get them. *)

(** {1 Formatters} *)

val std_formatter : formatter
(** Writes to [stdout], and is flushed at exit. *)

val err_formatter : formatter
(** Writes to [stderr], and is flushed at exit. *)

val stdbuf : Buffer.t
(** Where {!str_formatter} writes. *)

val str_formatter : formatter
(** Writes to {!stdbuf}. *)

val get_std_formatter : unit -> formatter [@@fecho.since "5.0"]
(** {!std_formatter}. *)

val get_err_formatter : unit -> formatter [@@fecho.since "5.0"]
(** {!err_formatter}. *)

val get_stdbuf : unit -> Buffer.t [@@fecho.since "5.0"]
(** {!stdbuf}. *)

val get_str_formatter : unit -> formatter [@@fecho.since "5.0"]
(** {!str_formatter}. *)

val flush_str_formatter : unit -> string
(** Flushes {!str_formatter}, and takes its text. *)

val formatter_of_out_channel : out_channel -> formatter
(** A new formatter that writes to a channel. *)

val formatter_of_buffer : Buffer.t -> formatter
(** A new formatter that writes to a buffer. *)

val make_formatter :
  (string -> int -> int -> unit) -> (unit -> unit) -> formatter
(** A new formatter, from functions that write a substring and that flush. *)

val make_synchronized_formatter :
  (string -> int -> int -> unit) -> (unit -> unit) -> formatter Domain.DLS.key
[@@fecho.since "5.0"] [@@fecho.withheld]
(** A formatter for each domain, which holds its text until it is flushed. *)

val synchronized_formatter_of_out_channel :
  out_channel -> formatter Domain.DLS.key
[@@fecho.since "5.0"] [@@fecho.withheld]
(** Likewise, to a channel. *)

val formatter_of_out_functions : formatter_out_functions -> formatter
(** A new formatter with these output functions. *)

(** {1 Symbolic output} *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer

val make_symbolic_output_buffer : unit -> symbolic_output_buffer
(** An empty buffer. *)

val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
(** Empties it. *)

val get_symbolic_output_buffer :
  symbolic_output_buffer -> symbolic_output_item list
(** Its items, oldest first. *)

val flush_symbolic_output_buffer :
  symbolic_output_buffer -> symbolic_output_item list
(** Takes its items. *)

val add_symbolic_output_item :
  symbolic_output_buffer -> symbolic_output_item -> unit
(** Adds an item. *)

val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter
(** A new formatter that records its output there. *)

(** {1 Printers} *)

val pp_print_custom_break :
  formatter -> fits:string * int * string -> breaks:string * int * string ->
  unit
(** A hint with text before and after its spaces, or its new line. *)

val pp_print_nothing : formatter -> unit -> unit [@@fecho.since "5.2"]
(** Prints nothing. *)

val pp_print_iter :
  ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'b -> unit [@@fecho.since "5.1"]
(** Prints what an iterator visits, by default with cuts between. *)

val pp_print_list :
  ?pp_sep:(formatter -> unit -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
(** Likewise for a list. *)

val pp_print_array :
  ?pp_sep:(formatter -> unit -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'a array -> unit
[@@fecho.since "5.1"]
(** Likewise for an array. *)

val pp_print_seq :
  ?pp_sep:(formatter -> unit -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit
(** Likewise for a sequence. *)

val pp_print_text : formatter -> string -> unit
(** Prints text whose spaces are hints and whose newlines are forced. *)

val pp_print_option :
  ?none:(formatter -> unit -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'a option -> unit
(** Prints the value if there is one, and by default nothing otherwise. *)

val pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) ->
  formatter -> ('a, 'e) result -> unit
(** Prints either case of a result. *)

val pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) ->
  formatter -> ('a, 'b) Either.t -> unit
(** Prints either case. *)

(** {1 Formats} *)

val fprintf : formatter -> ('a, formatter, unit) format -> 'a
(** As [Printf.fprintf], with indications for boxes, hints and tags. *)

val printf : ('a, formatter, unit) format -> 'a
(** Prints on {!std_formatter}. *)

val eprintf : ('a, formatter, unit) format -> 'a
(** Prints on {!err_formatter}. *)

val sprintf : ('a, unit, string) format -> 'a
(** Prints to a string. *)

val asprintf : ('a, formatter, unit, string) format4 -> 'a
(** Prints to a string, with the printers that {!fprintf} takes. *)

val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
(** Takes the arguments now, and the formatter later. *)

val ifprintf : formatter -> ('a, formatter, unit) format -> 'a
(** Takes the arguments and prints nothing. *)

val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a
[@@fecho.before "5.0"] [@@fecho.kept]
(** Prints to a buffer, through a new formatter. *)

val kfprintf :
  (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
(** {!fprintf}, then the continuation. *)

val kdprintf :
  ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
(** {!dprintf}, then the continuation. *)

val ikfprintf :
  (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
(** {!ifprintf}, then the continuation. *)

val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
(** {!sprintf}, then the continuation. *)

val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
(** {!asprintf}, then the continuation. *)

val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
[@@fecho.before "5.0"] [@@fecho.kept]
(** An old name of {!ksprintf}. *)
