let show seq = Seq.iter (Printf.printf "%d ") seq; print_newline ()

let () =
  let queue = Queue.of_seq (List.to_seq [ 1; 2; 3 ]) in
  let copy = Queue.copy queue in
  while not (Queue.is_empty queue) do print_int (Queue.pop queue) done;
  (try ignore (Queue.peek queue) with Queue.Empty -> print_endline " empty");
  Queue.push 4 queue;
  Queue.transfer copy queue;
  Queue.push 5 queue;
  Queue.push 6 copy;
  show (Queue.to_seq queue);
  show (Queue.to_seq copy);
  Printf.printf "%d %d\n" (Queue.length queue) (Queue.fold ( - ) 0 queue)

let () =
  let stack = Stack.of_seq (List.to_seq [ 1; 2; 3 ]) in
  let copy = Stack.copy stack in
  while not (Stack.is_empty stack) do print_int (Stack.pop stack) done;
  (try ignore (Stack.top stack) with Stack.Empty -> print_endline " empty");
  Stack.push 4 copy;
  show (Stack.to_seq copy);
  Printf.printf "%d %b\n" (Stack.length copy) (Stack.pop_opt stack = None)
