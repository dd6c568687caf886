(* Usage: containers write|read FILE. Reading prints all that writing stored, and goes on to use it.
   The .bin files here hold what each compiler's build of this program wrote. *)

module Caseless = struct
  type t = string

  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash key = Hashtbl.hash (String.lowercase_ascii key)
end

module Names = Hashtbl.Make (Caseless)

module Seeded = Hashtbl.MakeSeeded (struct
    type t = int * string

    let equal = ( = )
    let hash = Hashtbl.seeded_hash
    let seeded_hash = hash
  end [@warning "-32"])

module By_name = Map.Make (String)
module Ints = Set.Make (Int)

(* A program's own data, laid out exactly as a table of fecho 0.1. *)
type twin_link = Twin_end | Twin of int * int * string * twin_link
type twin = { count : int; links : twin_link array; seed : int; size : int; flag : bool }
type graph = { label : string; edges : (string, graph) Hashtbl.t }

type stored = {
  numbers : (int, string) Hashtbl.t;
  same_numbers : (int, string) Hashtbl.t;
  empty : (string, unit) Hashtbl.t;
  floats : (float, float) Hashtbl.t;
  names : int Names.t;
  nested : (string, (int, string) Hashtbl.t Queue.t lazy_t) Hashtbl.t By_name.t;
  graph : graph;
  set : Ints.t;
  stack : int Stack.t;
  suspended : int lazy_t * float lazy_t array * string lazy_t * int lazy_t lazy_t * float array lazy_t;
  twin : twin;
}

let numbers count =
  let table = Hashtbl.create 1 in
  for n = 1 to count do Hashtbl.add table (n mod 50) (string_of_int n) done;
  table

let forced value =
  let suspended = lazy (Sys.opaque_identity value) in
  ignore (Lazy.force suspended);
  suspended

let make () =
  let floats = Hashtbl.create 100 and names = Names.create 1 and inner = Hashtbl.create 1 in
  List.iter (fun x -> Hashtbl.replace floats x (2. *. x)) [ 0.5; 1e10; -3. ];
  List.iteri (fun n name -> Names.add names name n) [ "Ada"; "Grace"; "ADA" ];
  Hashtbl.add inner "queue" (forced (Queue.of_seq (List.to_seq [ numbers 3; numbers 40 ])));
  let graph = { label = "loop"; edges = Hashtbl.create 1 } in
  Hashtbl.add graph.edges "self" graph;
  let links = Array.make 16 Twin_end and hash = Hashtbl.hash 7 in
  links.(hash land 15) <- Twin (hash, 7, "seven", Twin_end);
  let shared = numbers 120 in
  { numbers = shared; same_numbers = shared; empty = Hashtbl.create 1; floats; names;
    nested = By_name.(empty |> add "inner" inner); graph;
    set = Ints.of_list (List.init 20 (fun n -> n * n));
    stack = Stack.of_seq (List.to_seq [ 1; 2; 3 ]);
    suspended = (forced 1, [| forced 2.5 |], forced "three", forced (forced 4), forced [| 5. |]);
    twin = { count = 1; links; seed = 0; size = 16; flag = false } }

(* Each of these is the first thing to happen to a table that has been read. *)
let first_uses : (string * ((int, string) Hashtbl.t -> int)) list =
  let open Hashtbl in
  let total table = fold (fun key data sum -> (31 * sum + key + int_of_string data) mod 99991) table 0 in
  [ "find", (fun t -> int_of_string (find t 7));
    "find_opt", (fun t -> int_of_string (Option.get (find_opt t 8)));
    "find_all", (fun t -> List.length (find_all t 9));
    "mem", (fun t -> Bool.to_int (mem t 10));
    "add", (fun t -> for n = 0 to 300 do add t n "1" done; total t);
    "replace", (fun t -> replace t 7 "0"; total t);
    "remove", (fun t -> remove t 7; total t);
    "fold", total;
    "iter", (fun t -> let sum = ref 0 in iter (fun key _ -> sum := !sum + key) t; !sum);
    "filter", (fun t -> filter_map_inplace (fun k d -> if k < 9 then Some d else None) t; total t);
    "to_seq", (fun t -> Seq.fold_left ( + ) 0 (to_seq_keys t));
    "copy", (fun t -> total (copy t));
    "rebuild", (fun t -> total (rebuild t));
    "stats", (fun t -> (stats t).max_bucket_length);
    "clear", (fun t -> clear t; add t 1 "2"; total t);
    "reset", (fun t -> reset t; add t 1 "2"; total t + (stats t).num_buckets);
    "again", (fun t -> total (Marshal.from_string (Marshal.to_string t []) 0));
    "equal", (fun t -> ignore (mem t 0); Bool.to_int (t = numbers 60)) ]

let write channel =
  output_value channel (make ());
  List.iter (fun _ -> Marshal.to_channel channel (numbers 60) [ No_sharing ]) first_uses;
  let traversed = numbers 5 in
  Hashtbl.iter (fun key _ -> if key = 1 then output_value channel traversed) traversed;
  let seeded = Seeded.create ~random:true 1 and random = Hashtbl.create ~random:true 1 in
  for n = 1 to 40 do Seeded.add seeded (n, "key") n; Hashtbl.add random (string_of_int n) n done;
  output_value channel (seeded, random)

let read channel =
  let show name number = Printf.printf "%s %d\n" name number in
  let s : stored = input_value channel in
  Gc.full_major ();
  show "hidden" (List.length (Hashtbl.find_all s.numbers 3));
  Hashtbl.add s.numbers 1000 "new";
  show "shared" (Bool.to_int (Hashtbl.mem s.same_numbers 1000));
  Hashtbl.add s.empty "first" ();
  show "empty" (Hashtbl.length s.empty);
  show "floats" (int_of_float (Hashtbl.find s.floats 1e10));
  List.iter (show "names") (Names.find_all s.names "ada");
  let (lazy queue) = Hashtbl.find (By_name.find "inner" s.nested) "queue" in
  Queue.add (numbers 2) queue;
  Queue.iter (fun table -> show (Hashtbl.find table 2) (Hashtbl.length table)) queue;
  show s.graph.label (Bool.to_int (Hashtbl.find s.graph.edges "self" == s.graph));
  show "set" (Ints.fold ( + ) (Ints.add 2 s.set) 0);
  show "stack" (Stack.pop s.stack);
  let one, two, three, four, five = s.suspended in
  Printf.printf "%d %g %s %d %g %b\n" (Lazy.force one) (Lazy.force two.(0)) (Lazy.force_val three)
    (Lazy.force (Lazy.force four)) (Lazy.force five).(0) (Lazy.is_val one && Lazy.is_val three);
  show "twin" (Bool.to_int (s.twin = (make ()).twin));
  List.iter (fun (name, use) -> show name (use (input_value channel))) first_uses;
  let traversed = input_value channel in
  for n = 10 to 99 do Hashtbl.add traversed n "x" done;
  show (Hashtbl.find traversed 5) (Hashtbl.length traversed);
  let seeded, random = input_value channel in
  for n = 41 to 200 do Seeded.add seeded (n, "key") n; Hashtbl.add random (string_of_int n) n done;
  Gc.full_major ();
  show "seeded" (Seeded.find seeded (17, "key") + Hashtbl.find random "23")

let () =
  if Sys.argv.(1) = "read" then read (open_in_bin Sys.argv.(2))
  else
    let channel = open_out_bin Sys.argv.(2) in
    write channel;
    close_out channel
