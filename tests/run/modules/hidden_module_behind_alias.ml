(* An alias of a module that is not exported must become a module itself. *)
module Outer = struct
  open struct
    module Hidden = struct
      let first = 1
      let counter = ref 10
    end
  end
  module Direct = Hidden
  module Nested = struct
    let before = "before"
    module Inner = Hidden
    let after = "after"
  end
  let last = 3
end

let () =
  incr Outer.Direct.counter;
  Printf.printf "%d %d %s %s %d\n" Outer.Direct.first
    !(Outer.Nested.Inner.counter) Outer.Nested.before Outer.Nested.after
    Outer.last
