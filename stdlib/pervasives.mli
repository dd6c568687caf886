[@@@fecho.before "5.0"] [@@@fecho.kept]

(** The old name of [Stdlib]. *)

include module type of struct include Stdlib end
