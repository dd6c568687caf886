(** Immutable ordered sets. Searches and updates take logarithmic time. *)

module type OrderedType = CamlinternalSetSignature.OrderedType
module type S = CamlinternalSetSignature.S

module Make (Ord : OrderedType) : S with type elt = Ord.t
