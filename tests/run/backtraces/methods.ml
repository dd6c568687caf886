class counter = object (self)
  method fail : int = raise Exit
  method next = 1 + self#fail
end

let use () = 1 + (new counter)#next

let () =
  Printexc.record_backtrace true;
  let runner = object method run = 1 + use () end in
  try print_int runner#run with Exit -> Printexc.print_backtrace stdout
