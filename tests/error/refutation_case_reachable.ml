type _ tag = Int : int tag | Text : string tag

let name (type a) (tag : a tag) =
  match tag with
  | Int -> "int"
  | _ -> .
