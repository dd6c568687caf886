type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  type _ witness = ..

  module type Witness = sig
    type t
    type _ witness += Witness : t witness
  end

  type !'a t = { uid : int; witness : (module Witness with type t = 'a) }

  let make (type a) () : a t =
    let module Fresh = struct
      type t = a
      type _ witness += Witness : t witness
    end in
    { uid = CamlinternalRuntime.fresh_id (); witness = (module Fresh) }

  let uid id = id.uid

  let provably_equal (type a b) (a : a t) (b : b t) : (a, b) eq option =
    let module A = (val a.witness) in
    let module B = (val b.witness) in
    match A.Witness with B.Witness -> Some Equal | _ -> None
end
