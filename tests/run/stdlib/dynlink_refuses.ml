let () =
  let plugin = Dynlink.adapt_filename "plugin.cma" in
  Dynlink.allow_unsafe_modules true;
  try Dynlink.loadfile plugin
  with Dynlink.Error error as failure ->
    print_endline (Dynlink.error_message error);
    print_endline (Printexc.to_string failure)
