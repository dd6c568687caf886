let greet () =
  print_string "hello";

let answer = 42
