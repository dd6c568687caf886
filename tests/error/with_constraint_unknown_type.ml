module type Keys = Map.S with type keys = int
