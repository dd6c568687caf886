type real

external real : float -> real = "real_make"
external number : real -> float = "real_get"
external reals_finalised : unit -> int = "reals_finalised"
external descriptor_open : unit -> Obj.t = "descriptor_open"
external descriptors_at_most : unit -> int = "descriptors_at_most"
external copy_by_marshalling : 'a -> 'a = "copy_by_marshalling"
external root_set : int -> string -> unit = "root_set"
external root_get : int -> string = "root_get"
external old_pair : string -> string * bool = "old_pair"
external weak_swap : 'a Weak.t -> int = "weak_swap"
external channel_copy : in_channel -> out_channel -> int = "channel_copy"
external channel_of_descriptor : Unix.file_descr -> in_channel = "channel_of_descriptor"
external fail_as_unix : string -> unit = "fail_as_unix"
external fail_as_sys : string -> unit = "fail_as_sys"
external next_port : Unix.sockaddr -> Unix.sockaddr = "next_port"
external describe_failure : (unit -> unit) -> string = "describe_failure"
external signal_and_process : int -> bool ref -> bool = "signal_and_process"
external digest : string -> Digest.t = "digest"
external major_version : unit -> int = "major_version"

let report f = try f () with exn -> print_endline (Printexc.to_string exn)

let custom_blocks () =
  let two = real 2. and three = Obj.repr 3 and nan = real nan in
  Printf.printf "%d %d %b %b %d\n" (compare (Obj.repr two) three) (compare three (Obj.repr two))
    (Obj.repr two <= Obj.repr 2) (nan = nan) (Hashtbl.hash two);
  let copy, text = copy_by_marshalling (two, "text") in
  Printf.printf "%g %s %S\n" (number copy) text (Marshal.to_string two []);
  (try ignore (copy_by_marshalling (real 13.)) with Failure message -> print_endline message);
  for _ = 1 to 10 do ignore (Sys.opaque_identity (real (-1.))) done;
  Gc.full_major ();
  Printf.printf "%d finalised\n" (reals_finalised ());
  for _ = 1 to 5000 do ignore (Sys.opaque_identity (descriptor_open ())) done;
  Printf.printf "descriptors are few: %b\n" (descriptors_at_most () < 1000)

let roots () =
  for round = 1 to 3 do
    for i = 0 to 99 do if i mod round = 0 then root_set i (string_of_int (i * round)) done;
    if round = 2 then Gc.compact () else Gc.minor ()
  done;
  Printf.printf "%s %s %s\n" (root_get 97) (root_get 98) (root_get 99);
  let text, is_young = old_pair (String.make 3 'x') in
  Printf.printf "%s %b\n" text is_young;
  let weak = Weak.create 2 in
  Weak.set weak 0 (Some text);
  let length = weak_swap weak in
  Printf.printf "%d %b %s %s\n" length (Weak.check weak 0) (Option.get (Weak.get weak 1)) text

let channels () =
  let path = Filename.temp_file "interface" "" in
  let file = open_out path in
  output_string file "abcdefgh\n";
  close_out file;
  let input = channel_of_descriptor (Unix.openfile path [ O_RDONLY ] 0) in
  print_int (channel_copy input stdout);
  print_char (input_char input);
  Gc.compact ();
  print_int (channel_copy input stdout);
  Printf.printf " %d\n" (pos_in input);
  report (fun () -> ignore (channel_copy input stdout));
  close_in input;
  Sys.remove path

let system () =
  report (fun () -> fail_as_unix "path");
  report (fun () -> fail_as_unix "pa\000th");
  report (fun () -> fail_as_sys "path");
  (match next_port (ADDR_INET (Unix.inet_addr_loopback, 79)) with
   | ADDR_INET (host, port) -> Printf.printf "%s:%d\n" (Unix.string_of_inet_addr host) port
   | ADDR_UNIX path -> print_endline path);
  print_endline (describe_failure (fun () -> failwith "inner"));
  print_endline (describe_failure (fun () -> raise (Assert_failure ("file", 1, 2))));
  for length = 0 to 200 do
    let text = String.init length Char.chr in
    assert (digest text = Digest.string text)
  done;
  let has_run = ref false in
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> has_run := true));
  Printf.printf "%b %d\n" (signal_and_process Sys.sigusr1 has_run) (major_version ())

let () = custom_blocks (); roots (); channels (); system ()
