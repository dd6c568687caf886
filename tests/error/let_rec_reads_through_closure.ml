let rec cycle = 1 :: cycle
let rec cell =
  let peek () = !cell in
  ref (peek () + 1)
