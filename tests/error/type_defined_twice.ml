type shape = Circle
type shape = Square
