class point = object val mutable x = 0 val y = 0 method x = x method private hide = y end
class virtual shape = object method virtual area : float end
type pair = { left : int }
let misspelt = (new point)#z
let hidden = (new point)#hide
let record = { left = 1 }#left
let abstract = new shape
let missing : < x : int; y : int > = new point
let wrong : < x : string > = new point
let widened = (object end :> point)
let immutable = object val y = 0 method set = y <- 1 end
let unknown = object val mutable count = 0 method set = cuont <- 1 end
let early = object val a = 1 val b = a + 1 end
let outside = {< >}
let ancestor = object inherit point as super method me = super end
let twice = object method m = 1 method m = 2 end
let nothing = object inherit point method! z = 1 end
let undefined = object inherit shape end
let general = object method id : 'a. 'a -> 'a = fun x -> x + 1 end
let universal (o : < id : 'a. 'a -> 'a >) : < id : 'b -> 'b > = o
