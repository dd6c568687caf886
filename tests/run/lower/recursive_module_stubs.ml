module type COUNTER = sig
  val count : int -> int -> int
  val start : int Lazy.t
end

module Copy (C : COUNTER) = struct include C end

module rec Early : sig val value : int end = struct
  let value =
    try Main.count 0 0 with Undefined_recursive_module _ -> -1
end

and Copied : COUNTER = Copy (Main)

and Main : COUNTER = struct
  let count n total = if n = 0 then total else Copied.count (n - 1) (total + n)
  let start = lazy 5
end

module rec Itself : sig val f : unit -> unit end = Itself

let () =
  Printf.printf "%d %d %d\n" Early.value (Main.count 4 0)
    (Lazy.force Copied.start);
  try Itself.f () with Undefined_recursive_module _ -> print_endline "undefined"
