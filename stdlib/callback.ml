external register : string -> 'a -> unit = "fecho_register_named_value"
[@@noalloc]

let register_exception name (exn : exn) =
  let block = Obj.repr exn in
  register name
    (if Obj.tag block = Obj.object_tag then block else Obj.field block 0)
