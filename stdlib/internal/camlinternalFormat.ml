open CamlinternalFormatBasics

type ('b, 'c, 'e, 'f) fmt_ebb =
  | Fmt_EBB : ('a, 'b, 'c, 'd, 'e, 'f) fmt -> ('b, 'c, 'e, 'f) fmt_ebb

external retype : CamlinternalFormatParser.items -> (_, _, _, _, _, _) fmt
  = "%identity"

let fmt_ebb_of_string ?legacy_behavior:(_ : bool option) text =
  Fmt_EBB (retype (CamlinternalFormatParser.read text))
