module type Shape = sig val area : float end
let area = Shape.area
