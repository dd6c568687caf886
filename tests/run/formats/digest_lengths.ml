let () =
  let path = Filename.temp_file "digest" "" in
  List.iter (fun length ->
      let text = String.init length (fun i -> Char.chr (i * 7 land 255)) in
      let channel = open_out_bin path in
      output_string channel text;
      close_out channel;
      let digest = Digest.string text in
      Printf.printf "%d %s %b %b %b\n" length (Digest.to_hex digest)
        (Digest.file path = digest)
        (Digest.substring ("ab" ^ text ^ "c") 2 length = digest)
        (Digest.from_hex (Digest.to_hex digest) = digest))
    [ 0; 1; 55; 56; 63; 64; 65; 4096; 10000 ];
  let channel = open_in_bin path in
  print_endline (Digest.to_hex (Digest.channel channel 5000));
  (try ignore (Digest.channel channel 5001) with End_of_file -> print_endline "short");
  close_in channel;
  Sys.remove path
