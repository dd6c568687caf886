let a x = x % 2
let b x = return x
let c = True
let d = 3
print_int 4
