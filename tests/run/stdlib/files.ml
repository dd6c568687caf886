let fails f =
  match f () with
  | _ -> print_endline "no failure"
  | exception Sys_error _ -> print_endline "system error"
  | exception End_of_file -> print_endline "end of file"

let () =
  let path = Filename.temp_file "files" ".txt" in
  let output = open_out path in
  output_string output ("first\n" ^ String.make 200_000 'x' ^ "\n");
  output_binary_int output (-5);
  output_string output "last";
  Printf.printf "%d\n" (pos_out output);
  close_out output;
  fails (fun () -> output_string output "closed"; flush output);
  let input = open_in path in
  print_endline (input_line input);
  Printf.printf "%d\n" (String.length (input_line input));
  Printf.printf "%d\n" (input_binary_int input);
  print_endline (input_line input);
  fails (fun () -> input_char input);
  seek_in input 2;
  print_endline (really_input_string input 3);
  Printf.printf "%d %d\n" (pos_in input) (in_channel_length input);
  close_in input;
  Printf.printf "%b %b\n" (Sys.file_exists path) (Sys.is_directory path);
  Sys.remove path;
  fails (fun () -> open_in path);
  fails (fun () -> Sys.readdir path)
