module Counter : sig
  val start : int
  val increment : int -> int
end = struct
  let start = 0
  let incremnt n = n + 1
end
