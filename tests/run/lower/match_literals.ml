let word = function
  | "" -> 0 | "a" -> 1 | "b" -> 2 | "ab" | "ba" -> 3 | "abc" -> 4 | "abd" -> 5
  | "xbd" -> 6 | "\000\255" -> 7 | "a longer string" -> 8 | _ -> -1

let real = function
  | -2.5 -> 0 | -1. -> 1 | 0. -> 2 | 1e-300 -> 3 | 1. -> 4 | 7. | 8. -> 5
  | _ -> -1

let wide = function
  | -9223372036854775808L -> 0 | -1L -> 1 | 0L | 1L -> 2 | 4294967296L -> 3
  | 9223372036854775807L -> 4 | _ -> -1

let narrow = function -2147483648l -> 0 | 5l -> 1 | _ -> -1

let letter = function
  | '\000' .. '\031' -> 0 | 'e' | 'a' -> 1 | 'a' .. 'z' -> 2 | ' ' .. '\255' -> 3

let sparse = function
  | -4611686018427387904 -> 0 | 4611686018427387903 -> 1 | 1099511627776 -> 2
  | 1 | 2 | 3 -> 3 | _ -> -1

let tag = function `A -> 0 | `B 0 -> 1 | `B _ -> 2 | `C (_, 1) -> 3 | _ -> -1

let length = function [||] -> 0. | [| x |] -> x | [| 1.; y |] -> y | _ -> -1.

let show f inputs =
  List.iter (fun x -> Printf.printf "%d " (f x)) inputs;
  print_newline ()

let () =
  show word [ ""; "a"; "b"; "c"; "ab"; "ba"; "bb"; "abc"; "abd"; "xbd"; "xbc";
              "axd"; "\000\255"; "a longer string"; "a longer strinG" ];
  show real [ -2.5; -1.; -0.; 0.; 1e-300; 1.; 7.; 8.; 7.5; nan; infinity ];
  show wide [ Int64.min_int; -1L; 0L; 1L; 2L; 4294967296L; Int64.max_int ];
  show narrow [ Int32.min_int; 5l; 6l ];
  show letter [ '\n'; 'a'; 'b'; 'e'; 'z'; '{'; '\255' ];
  show sparse [ min_int; max_int; 1 lsl 40; 0; 2; 4 ];
  show tag [ `A; `B 0; `B 1; `C (0, 1); `C (0, 0); `D; `E 1 ];
  show (fun a -> truncate (length a)) [ [||]; [| 4. |]; [| 1.; 5. |]; [| 2.; 5. |] ]
