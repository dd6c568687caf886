(* A timer's handler raises out of each way to run for ever, and what was live is still right. *)
exception Timeout

let interrupt name spin =
  ignore (Unix.setitimer ITIMER_REAL { it_value = 0.01; it_interval = 0. });
  match spin () with
  | () -> Printf.printf "%s returned\n" name
  | exception Timeout -> Printf.printf "%s was interrupted\n" name

let rec ping n = pong (n + 1)
and pong n = ping (n - 1)

let knot = ref (fun (_ : int) -> ())
let rec branch n = if n > 0 then List.iter (fun () -> branch (n - 1)) [ (); () ]

(* These recur only once the optimiser has found what they call. *)
class spinner = object (_ : 'self) method spin (other : 'self) : unit = other#spin other end
type machine = { step : machine -> int -> unit }
let step machine n = if n >= 0 then machine.step machine (n lxor 1)

(* The handler's parameters are in registers when the poll raises. *)
let counted_in_registers () =
  let even = ref 0 and twice = ref 0 and real = ref 0. and kept = String.make 2 'k' in
  try
    while true do even := !even + 2; twice := !twice + 4; real := !real +. 2. done
  with Timeout ->
    Printf.printf "%b %b %s\n" (2 * !even = !twice) (float !even = !real) kept;
    raise Timeout

let () =
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> Gc.full_major (); raise Timeout));
  interrupt "while" (fun () -> while true do () done);
  interrupt "for" (fun () -> for _ = 0 to max_int do () done);
  interrupt "tail calls" (fun () -> ping 0);
  interrupt "a local loop" (fun () -> let rec go n = if n >= 0 then go (n lxor 1) in go 0);
  interrupt "a knot" (fun () -> knot := (fun n -> !knot n); !knot 0);
  interrupt "a method" (fun () -> let o = new spinner in o#spin o);
  interrupt "a record" (fun () -> step { step } 0);
  interrupt "a library's loop" (fun () -> let rec ones = 1 :: ones in ignore (List.length ones));
  interrupt "a tree of calls" (fun () -> branch 100);
  interrupt "registers" counted_in_registers;
  let input, _ = Unix.pipe () in
  interrupt "a read" (fun () -> ignore (input_line (Unix.in_channel_of_descr input)))
