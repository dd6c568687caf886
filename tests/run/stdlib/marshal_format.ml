(* The bytes are OCaml's own, so each can read what the other wrote. *)
type tree = Leaf | Node of tree * int * tree
type ring = { label : string; mutable next : ring option }

let show ?(flags = []) value =
  let message = Marshal.to_string value flags in
  if String.length message < 80 then
    String.iter (fun c -> Printf.printf "%02x" (Char.code c)) message
  else print_string (Digest.to_hex (Digest.string message));
  Printf.printf " %b\n" (compare (Marshal.from_string message 0) value = 0)

let refuses f =
  match f () with
  | _ -> print_endline "accepted"
  | exception (Failure text | Invalid_argument text) -> print_endline text

let () =
  List.iter show [ 0; 63; 64; -1; 128; -32769; 1 lsl 30; min_int ];
  List.iter (fun n -> show (String.make n 'x')) [ 0; 31; 32; 256 ];
  show (1.5, [| 2.; nan |], Array.make 300 0.5, [||]);
  show (-5l, Int64.min_int, 7n, Nativeint.max_int);
  let shared = Node (Leaf, Sys.opaque_identity 1, Leaf) in
  show (Node (shared, 2, shared));
  show ~flags:[ No_sharing ] (Node (shared, 2, shared));
  show (List.init 300_000 string_of_int);
  let distinct = Array.init 70_000 ref in
  show (Array.append distinct distinct)

let () =
  let first = { label = "first"; next = None } in
  first.next <- Some { label = "second"; next = Some first };
  let path = Filename.temp_file "marshal" "" in
  let out = open_out_bin path in
  output_value out first;
  output_value out 42;
  close_out out;
  let input = open_in_bin path in
  let copy : ring = input_value input in
  let second = Option.get copy.next in
  Printf.printf "%s %b\n" second.label (Option.get second.next == copy);
  Printf.printf "%d\n" (input_value input);
  (try input_value input with End_of_file -> print_endline "end");
  Sys.remove path

let () =
  let message = Marshal.to_bytes [ "a" ] [] in
  refuses (fun () -> Marshal.to_string (1, succ) []);
  refuses (fun () -> Marshal.to_buffer (Bytes.create 21) 0 21 [ 1 ] []);
  refuses (fun () -> Marshal.from_bytes (Bytes.sub message 0 22) 0);
  refuses (fun () -> Marshal.from_string (String.make 30 'x') 0);
  Bytes.set message Marshal.header_size '\031';
  refuses (fun () -> Marshal.from_bytes message 0)
