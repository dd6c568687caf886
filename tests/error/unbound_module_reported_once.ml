let first = Geometry.area 1.0
let second = Geometry.area 2.0
