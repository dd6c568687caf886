module Inner = struct
  let named () = __FUNCTION__
  let nested () = (fun () -> __FUNCTION__) ()
end

let () =
  print_endline (Filename.basename __FILE__);
  Printf.printf "%d %s\n" __LINE__ __MODULE__;
  let _, line, first, last = __POS__ in
  Printf.printf "%d %d %d\n" line first last;
  Printf.printf "%d\n" (fst (__LINE_OF__ ()));
  print_endline (Inner.named ());
  print_endline (Inner.nested ())
