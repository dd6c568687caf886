let f () =
  for i = 1 to 3 do print_int i done
  print_newline ()

let g () =
  while true do
    print_int 1
    if true then ()
  done

let h () =
  let x =
    print_int 1
    match 1 with n -> n
  in x
