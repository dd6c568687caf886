(* fecho: emit core -O --verify --skip class-switch *)
(* declines: no argument is an object of a known class *)
(* has: apply  *)
class add = object method apply n = n + 1 end
class double = object method apply n = n * 2 end
let () = print_int ((if Array.length Sys.argv = 0 then new add else new double)#apply 3)
