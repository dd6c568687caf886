(* Every conversion, through a format that the compiler cannot see. *)
let show values formats =
  List.iter (fun format ->
      print_string (string_of_format format);
      List.iter (fun x -> print_string (" [" ^ Printf.sprintf format x ^ "]")) values;
      print_newline ())
    formats

let () =
  show [ 0; 7; -7; 1234567; -123456; max_int; min_int ]
    [ "%d"; "%i"; "%u"; "%x"; "%X"; "%o"; "%5d"; "%-5d"; "%05d"; "%+d"; "% d";
      "%+05d"; "%#x"; "%#X"; "%#o"; "%#08x"; "%#d"; "%#u"; "%#12d"; "%#012d";
      "%.3d"; "%8.3d"; "%+.3d"; "%#.4x"; "%#.4o"; "%#.9d"; "%.0d" ];
  show [ 0l; -1l; Int32.min_int; Int32.max_int ]
    [ "%ld"; "%lu"; "%lx"; "%#lo"; "%012ld"; "%#ld" ];
  show [ 0L; -1L; Int64.min_int; Int64.max_int ]
    [ "%Ld"; "%Lu"; "%LX"; "%#Lo"; "%+Ld"; "%#Lu" ];
  show [ 0n; -1n; 255n ] [ "%nd"; "%nu"; "%nx" ];
  show [ 0.; -0.; 0.5; 1.5; 2.675; -0.001; 1e15; 1e-7; 4.9e-324; infinity;
         neg_infinity; nan ]
    [ "%f"; "%.0f"; "%.2f"; "%10.3f"; "%-10.1f"; "%010.2f"; "%+f"; "% f"; "%e";
      "%.2E"; "%g"; "%G"; "%.17g"; "%F"; "%+F"; "%.3F"; "%8F"; "%#F"; "%h";
      "%H"; "%.2h"; "%.0h"; "%+h"; "%020h" ];
  show [ ""; "abc"; "a\"b\\\n\t\001\255'" ] [ "%s"; "%6s"; "%-6s"; "%S"; "%8S" ];
  show [ 'a'; '\''; '"'; '\n'; '\200' ] [ "%c"; "%C" ];
  show [ true; false ] [ "%b"; "%B"; "%7B"; "%-7B" ]
