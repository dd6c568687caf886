let show e = print_endline (Printexc.to_string e)

module Outer = struct module Inner = struct exception Deep end end
module Make (X : sig end) = struct exception Made end
module Fresh () = struct exception Generated end
module Made = Make (struct end)
module Generated = Fresh ()
include struct exception Included end
module rec Recursive : sig exception Inside end = struct exception Inside end
exception Renamed = Queue.Empty

let () =
  List.iter show
    [ Outer.Inner.Deep; Made.Made; Generated.Generated; Included;
      Recursive.Inside; Renamed; Exit ];
  let module Local = struct exception Here end in
  show Local.Here
