let show text = Printf.printf "%S\n" text

let fails f =
  match f () with
  | _ -> print_endline "no failure"
  | exception Invalid_argument text -> print_endline text
  | exception Not_found -> print_endline "not found"

let () =
  List.iter show
    [ String.trim " \t a b\r\n"; String.trim "  "; String.escaped "a\"\n\200\\";
      String.concat "|" (String.split_on_char ',' ",a,,bc,");
      String.capitalize_ascii "word"; String.uppercase_ascii "a1z\233";
      String.of_seq (Seq.filter (( <> ) 'l') (String.to_seq "hello"));
      Char.escaped '\'' ];
  Printf.printf "%d %d %b %b\n" (String.index_from "abcabc" 2 'b')
    (String.rindex "abcabc" 'a') (String.ends_with ~suffix:"bc" "abc")
    (String.starts_with ~prefix:"abcd" "abc");
  fails (fun () -> String.sub "abc" 2 2);
  fails (fun () -> String.index "abc" 'd');
  fails (fun () -> String.index_from "abc" 4 'a');
  fails (fun () -> Char.chr 256)

let () =
  let bytes = Bytes.make 14 '.' in
  Bytes.set_int16_be bytes 0 (-2);
  Bytes.set_int32_le bytes 2 0x01020384l;
  Bytes.set_int64_be bytes 6 (-0x0102030405060708L);
  show (Bytes.to_string bytes);
  Printf.printf "%d %d %ld %Ld\n" (Bytes.get_int8 bytes 2)
    (Bytes.get_uint16_le bytes 0) (Bytes.get_int32_be bytes 2)
    (Bytes.get_int64_le bytes 6);
  fails (fun () -> Bytes.get_int64_le bytes 7)

let () =
  let buffer = Buffer.create 1 in
  for i = 0 to 20 do
    Buffer.add_string buffer (String.make i (Char.chr (97 + i)))
  done;
  Buffer.add_buffer buffer buffer;
  show (Buffer.sub buffer 180 50);
  Buffer.truncate buffer 3;
  Buffer.add_utf_8_uchar buffer (Uchar.of_int 0x1F42B);
  Buffer.add_utf_16be_uchar buffer (Uchar.of_int 0x1F42B);
  Buffer.add_substitute buffer String.uppercase_ascii "$a ${b c} $(d) \\$e";
  show (Buffer.contents buffer);
  fails (fun () -> Buffer.nth buffer 100)
