(** [Bytes], with labelled arguments. *)

include module type of struct include Bytes end

val init : int -> f:(int -> char) -> bytes
(** As {!Bytes.init}. *)

val sub : bytes -> pos:int -> len:int -> bytes
(** As {!Bytes.sub}. *)

val sub_string : bytes -> pos:int -> len:int -> string
(** As {!Bytes.sub_string}. *)

val extend : bytes -> left:int -> right:int -> bytes
(** As {!Bytes.extend}. *)

val fill : bytes -> pos:int -> len:int -> char -> unit
(** As {!Bytes.fill}. *)

val blit :
  src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!Bytes.blit}. *)

val blit_string :
  src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!Bytes.blit_string}. *)

val concat : sep:bytes -> bytes list -> bytes
(** As {!Bytes.concat}. *)

val iter : f:(char -> unit) -> bytes -> unit
(** As {!Bytes.iter}. *)

val iteri : f:(int -> char -> unit) -> bytes -> unit
(** As {!Bytes.iteri}. *)

val map : f:(char -> char) -> bytes -> bytes
(** As {!Bytes.map}. *)

val mapi : f:(int -> char -> char) -> bytes -> bytes
(** As {!Bytes.mapi}. *)

val fold_left : f:('a -> char -> 'a) -> init:'a -> bytes -> 'a
(** As {!Bytes.fold_left}. *)

val fold_right : f:(char -> 'a -> 'a) -> bytes -> init:'a -> 'a
(** As {!Bytes.fold_right}. *)

val for_all : f:(char -> bool) -> bytes -> bool
(** As {!Bytes.for_all}. *)

val exists : f:(char -> bool) -> bytes -> bool
(** As {!Bytes.exists}. *)

val split_on_char : sep:char -> bytes -> bytes list
(** As {!Bytes.split_on_char}. *)

val unsafe_blit :
  src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!Bytes.unsafe_blit}. *)

val unsafe_blit_string :
  src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit
(** As {!Bytes.unsafe_blit_string}. *)

val unsafe_fill : bytes -> pos:int -> len:int -> char -> unit
(** As {!Bytes.unsafe_fill}. *)
