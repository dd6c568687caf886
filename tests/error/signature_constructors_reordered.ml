module Light : sig
  type t = Red | Green
end = struct
  type t = Green | Red
end
