let () =
  print_string "one;
  print_string "two: %d;
  ()
