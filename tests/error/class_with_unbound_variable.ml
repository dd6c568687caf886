class cell = object
  val mutable contents = []
  method add x = contents <- x :: contents
end
