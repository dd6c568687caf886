let first = 1 + "one"
let uses_first = first ^ "!"
let second = undefined_name
