module Event : sig type t = private .. end = struct type t = .. end
type Event.t += Click
