class shape = object (self)
  method virtual area : float
  method twice = 2. *. self#area
end
