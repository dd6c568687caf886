(* fecho: emit core -O --verify *)
(* declines: five functions can answer *)
(* has: apply  *)
(* lacks: class_number *)
let all = [| object method n = 1 end; object method n = 2 end; object method n = 3 end;
             object method n = 4 end; object method n = 5 end |]
let () = print_int all.(Array.length Sys.argv)#n
