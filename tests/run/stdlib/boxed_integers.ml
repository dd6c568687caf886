let numerals =
  [ ""; "-"; "0"; "+7"; "1_000"; "_1"; "0x"; "0x_1"; "0b101"; "-0o17"; "12a";
    "2147483647"; "2147483648"; "-2147483648"; "-2147483649"; "0xFFFFFFFF";
    "0x100000000"; "0u4294967295"; "-0xFFFFFFFF"; "4611686018427387904";
    "9223372036854775807"; "9223372036854775808"; "-9223372036854775808";
    "0xFFFFFFFFFFFFFFFF"; "0u18446744073709551615"; "0u18446744073709551616" ]

let () =
  let show to_string = Option.fold ~none:"none" ~some:to_string in
  List.iter
    (fun text ->
       Printf.printf "%S %s %s %s %s\n" text
         (show Int.to_string (int_of_string_opt text))
         (show Int32.to_string (Int32.of_string_opt text))
         (show Int64.to_string (Int64.of_string_opt text))
         (show Nativeint.to_string (Nativeint.of_string_opt text)))
    numerals

let () =
  let samples = [ 1L; 7L; -1L; -7L; Int64.max_int; 0x1_0000_0003L ] in
  let divide a b =
    let a32 = Int64.to_int32 a and b32 = Int64.to_int32 b in
    Printf.printf "%Ld %Ld %d %ld %ld\n" (Int64.unsigned_div a b)
      (Int64.unsigned_rem a b) (Int64.unsigned_compare a b)
      (Int32.unsigned_div a32 b32) (Int32.unsigned_rem a32 b32)
  in
  List.iter (fun a -> List.iter (divide a) samples) samples;
  print_int (Option.get (Int32.unsigned_to_int (-1l)));
  print_newline ()

let () =
  List.iter
    (fun x ->
       let bits = Int32.bits_of_float x in
       Printf.printf "%lx %Lx\n" bits
         (Int64.bits_of_float (Int32.float_of_bits bits)))
    [ 0.; -0.; 1.; -0.1; 0x1.000001p0; 0x1.000003p0; 0x1.fffffep127;
      0x1.ffffffp127; 1e300; 0x1p-126; 0x1.fffffffp-127; 0x1p-149; 0x1p-150;
      0x1.8p-149; neg_infinity; Int64.float_of_bits 0x7FF8_1234_0000_0000L ]

external format_int : string -> int -> string = "caml_format_int"

let () =
  List.iter
    (fun conversion ->
       List.iter (fun n -> Printf.printf "[%s]" (format_int conversion n))
         [ 0; 42; -42 ];
       print_newline ())
    [ "%d"; "%6d"; "%-6d"; "%06d"; "%+d"; "%8.4d"; "%u"; "%#x"; "%X"; "%#o" ]
