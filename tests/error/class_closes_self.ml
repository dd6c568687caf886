class c = object (self)
  method same : < same : unit > -> unit = fun other -> ignore (other = self)
end
