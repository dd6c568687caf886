module Point = struct type t = int * int end
module Points = Set.Make (Point)
