(* The private end of a row cannot also be a parameter. *)
type 'a t = private [> `x ] as 'a
