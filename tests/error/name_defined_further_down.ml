let area r = pi *. r *. r
let pi = 3.14159
