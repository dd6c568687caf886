let f l =
  let n = List.length l
  print_int n;
  n

let g () =
  let a = 1;
  print_int a
