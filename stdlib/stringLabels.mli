(** [String], with labelled arguments. *)

include module type of struct include String end

val init : int -> f:(int -> char) -> string
(** As {!String.init}. *)

val concat : sep:string -> string list -> string
(** As {!String.concat}. *)

val sub : string -> pos:int -> len:int -> string
(** As {!String.sub}. *)

val split_on_char : sep:char -> string -> string list
(** As {!String.split_on_char}. *)

val map : f:(char -> char) -> string -> string
(** As {!String.map}. *)

val mapi : f:(int -> char -> char) -> string -> string
(** As {!String.mapi}. *)

val fold_left : f:('a -> char -> 'a) -> init:'a -> string -> 'a
(** As {!String.fold_left}. *)

val fold_right : f:(char -> 'a -> 'a) -> string -> init:'a -> 'a
(** As {!String.fold_right}. *)

val for_all : f:(char -> bool) -> string -> bool
(** As {!String.for_all}. *)

val exists : f:(char -> bool) -> string -> bool
(** As {!String.exists}. *)

val iter : f:(char -> unit) -> string -> unit
(** As {!String.iter}. *)

val iteri : f:(int -> char -> unit) -> string -> unit
(** As {!String.iteri}. *)

val blit :
  src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!String.blit}. *)

val fill : bytes -> pos:int -> len:int -> char -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** As {!String.fill}. *)

val unsafe_blit :
  src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!String.unsafe_blit}. *)

val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit
[@@fecho.before "5.0"] [@@fecho.kept]
(** As {!String.unsafe_fill}. *)
