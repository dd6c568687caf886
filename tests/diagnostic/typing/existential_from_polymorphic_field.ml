(* A polymorphic field hides another type at each instance. *)
type 'a codec = Codec : ('a -> 'wire) * ('wire -> 'a) -> 'a codec
type any = { codec : 'a. 'a codec }

let cast { codec = Codec (pack, unpack) } : string = unpack (pack 7)
