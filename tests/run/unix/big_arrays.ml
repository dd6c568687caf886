open Bigarray

let refused f =
  match f () with
  | _ -> print_endline "accepted"
  | exception e -> print_endline (Printexc.to_string e)

let () =
  let fd = Unix.openfile "mapped" [ O_RDWR; O_CREAT ] 0o600 in
  let map ?pos is_shared dims =
    Unix.map_file fd ?pos int32 c_layout is_shared dims in
  let size () = (Unix.fstat fd).st_size in
  Printf.printf "%d\n" (Genarray.nth_dim (map true [| -1 |]) 0);
  let grid = array2_of_genarray (map true [| 3; 1000 |]) in
  grid.{1, 30} <- 0x4f43616dl;
  let tail = array1_of_genarray (map ~pos:4104L false [| -1 |]) in
  Printf.printf "%d %d %lx\n" (size ()) (Array1.dim tail) tail.{4};
  tail.{4} <- 0l;
  let row = Array2.slice_left grid 1 in
  Gc.full_major ();
  Printf.printf "%lx\n" row.{30};
  refused (fun () -> map true [| -1; 7 |]);
  refused (fun () -> map true [| 1; -1 |]);
  refused (fun () -> map true [||]);
  refused (fun () -> map ~pos:(-1L) true [| 1 |]);
  refused (fun () -> map ~pos:20000L true [| -1 |]);
  let bytes = Array1.init char c_layout 6 (fun _ -> '.') in
  ignore (Unix.lseek fd 4120 SEEK_SET);
  Printf.printf "%d\n" (Unix.read_bigarray fd bytes 1 4);
  flush stdout;
  ignore (Unix.write_bigarray Unix.stdout bytes 0 6);
  ignore (Unix.single_write_bigarray Unix.stdout bytes 2 2);
  refused (fun () -> Unix.read_bigarray fd bytes 4 3);
  Unix.close fd;
  refused (fun () -> map true [| 1 |]);
  Unix.unlink "mapped"
