(* fecho: --ocaml 5.3 *)
let show format = Printf.printf (format ^^ "\n")
let ints list = String.concat "," (List.map string_of_int list)
let refused f = try ignore (f ()); show "accepted" with e -> show "%s" (Printexc.to_string e)

let () =
  show "%s %d %d %Lx" Sys.ocaml_version Sys.ocaml_release.minor Marshal.header_size (Int64.bits_of_float nan);
  let list = [ 1; 2; 3; 1 ] and is_small n = n < 3 in
  List.iter (fun l -> show "%s" (ints l))
    List.[ take 2 list; take 9 list; drop 3 list; drop 9 list; take_while is_small list; drop_while is_small list ];
  refused (fun () -> List.drop (-1) list);
  refused (fun () -> Queue.drop (Queue.create ()));
  refused (fun () -> Array.make_matrix 0 (-1) 0);
  refused (fun () -> Filename.chop_suffix "a.ml" ".c");
  refused (fun () -> Uchar.of_int 0xD800);
  show "%d %d" (Uchar.hash Uchar.rep) (Uchar.seeded_hash 3 Uchar.rep);
  let buffer = Buffer.create 1 in
  Buffer.add_substitute buffer String.uppercase_ascii {|$ $$a \$b \\$c ${d} $(e $|};
  show "%s" (Buffer.contents buffer);
  Format.printf "@[%a|%a@]@." (Format.pp_print_substring ~pos:1 ~len:2) "abcd"
    (fun f -> Format.pp_print_substring_as ~pos:0 ~len:1 f 5) "xyz"

let () =
  let digests (module D : Digest.S) =
    let lengths = [ 0; 3; 55; 56; 64; 127; 128; 129; 1000 ] in
    let each = List.map (fun n -> D.string (String.init n (fun i -> Char.chr (i land 255)))) lengths in
    show "%s" (D.to_hex (D.of_hex (D.to_hex (D.string (String.concat "" each)))))
  in
  List.iter digests Digest.[ (module MD5); (module BLAKE128); (module BLAKE256); (module BLAKE512) ]

let () =
  let open Random in
  let draw () =
    let numbers =
      List.map (fun f -> f ())
        [ bits; (fun () -> int 1000); (fun () -> full_int 0x7000_0000); (fun () -> full_int max_int);
          (fun () -> int_in_range ~min:(-5) ~max:5); (fun () -> int_in_range ~min:(-0x4000_0000) ~max:9);
          (fun () -> int_in_range ~min:(-0x8000_0000) ~max:9); (fun () -> int_in_range ~min:min_int ~max:9);
          (fun () -> Int32.to_int (int32 99l)); (fun () -> Int64.to_int (int64 Int64.max_int));
          (fun () -> Int32.to_int (int32_in_range ~min:Int32.min_int ~max:7l));
          (fun () -> Int64.to_int (int64_in_range ~min:(-3L) ~max:7L)); (fun () -> Bool.to_int (bool ()));
          (fun () -> truncate (float 1e15)); (fun () -> State.bits (split ())) ]
    in
    show "%s" (ints numbers)
  in
  draw (); init 42; draw (); full_init [||]; draw ();
  let saved = State.to_binary_string (get_state ()) in
  show "%S %d" saved (State.bits (State.of_binary_string saved));
  refused (fun () -> State.of_binary_string "lxm1:")

let () =
  let a = Dynarray.of_list [ 1; 2; 3 ] in
  Dynarray.blit ~src:a ~src_pos:0 ~dst:a ~dst_pos:2 ~len:3;
  show "%s %d" (ints (Dynarray.to_list a)) (Int.compare (Dynarray.compare compare a (Dynarray.make 5 1)) 0);
  refused (fun () -> Dynarray.blit ~src:a ~src_pos:0 ~dst:a ~dst_pos:6 ~len:1)

let () =
  let module Bucket = Ephemeron.K2.Bucket in
  let bucket = Bucket.make () and a = ref 1 and b = ref 2 in
  Bucket.add bucket a b "old"; Bucket.add bucket a b "new"; Bucket.add bucket b a "other";
  Bucket.remove bucket a b;
  show "%s %d" (Option.get (Bucket.find bucket a b)) (Bucket.length bucket);
  ignore (Sys.opaque_identity (a, b))

let () =
  let lock = Mutex.create () and key = Domain.DLS.new_key (fun () -> show "made"; 1) in
  show "%b" (Mutex.protect lock (fun () -> Mutex.try_lock lock));
  refused (fun () -> Mutex.unlock lock);
  Domain.DLS.set key (Domain.DLS.get key + 1);
  let turns = Semaphore.Counting.make (Domain.DLS.get key) in
  Semaphore.Counting.acquire turns;
  show "%d" (Semaphore.Counting.get_value turns)
