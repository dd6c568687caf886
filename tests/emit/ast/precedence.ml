(* fecho: emit ast *)
a + b * c ** d ** e - f;;
a :: b @ c = d && e || f, g := h;;
- a ** b, -1 ** 2, -. 1.5, - (-1), f -1, !r.x, ~-a;;
if a then b := c else d; e;;
a + let x = b in x + c; d;;
1 + r.x <- 2 + 3;;
a.(i).[j] <- b.{k, l};;
a.M.%{i; j} <- a.%(i);;
a#m ## b.c d;;
a + b [@sum] = c [@right];;
Some a :: `B c :: M.N.D;;
f ~a ?b ~c:1 ?d:e ~(g : t) (assert h) (lazy i);;
match a with b -> c | d -> match e with f -> g | h -> .;;
