module M : sig
  class c : object val mutable n : int method get : int end
end = struct
  class c = object val n = 0 method get = n method extra = () end
end
