open Unix

let attempt name f =
  match f () with
  | () -> Printf.printf "%s: ok\n" name
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let contents path =
  let fd = openfile path [ O_RDONLY ] 0 and bytes = Bytes.create 100 in
  let count = read fd bytes 0 100 in
  close fd;
  Bytes.sub_string bytes 0 count

let () =
  mkdir "work" 0o755;
  let fd = openfile "work/a" [ O_RDWR; O_CREAT; O_EXCL ] 0o644 in
  Printf.printf "%d\n" (write_substring fd "..hello, world" 2 12);
  Printf.printf "%d\n" (lseek fd (-5) SEEK_END);
  Printf.printf "%d\n" (single_write fd (Bytes.of_string "W") 0 1);
  fsync fd;
  Printf.printf "%Ld\n" (LargeFile.lseek fd 0L SEEK_CUR);
  let input = in_channel_of_descr fd in
  Printf.printf "%d %b\n" (pos_in input) (descr_of_in_channel input = fd);
  print_endline (input_line input);
  ftruncate fd 9;
  Printf.printf "%d %b\n" (fstat fd).st_size (isatty fd);
  close_in input;
  attempt "closed" (fun () -> ignore (descr_of_in_channel input));
  rename "work/a" "work/b";
  link "work/b" "work/c";
  symlink "b" "work/d";
  print_endline (contents "work/d" ^ " " ^ readlink "work/d");
  utimes "work/b" 1000. 2000.;
  let { st_kind; st_nlink; st_atime; st_mtime; _ } = stat "work/d" in
  Printf.printf "%b %d %g %g\n" (st_kind = S_REG) st_nlink st_atime st_mtime;
  Printf.printf "%b %b %Ld\n"
    ((lstat "work/d").st_kind = S_LNK)
    ((stat "work").st_kind = S_DIR)
    (LargeFile.stat "work/c").st_size;
  let folder = opendir "work" in
  let rec names () =
    match readdir folder with
    | "." | ".." -> names ()
    | name -> name :: names ()
    | exception End_of_file -> []
  in
  print_endline (String.concat " " (List.sort compare (names ())));
  closedir folder;
  attempt "readdir" (fun () -> ignore (readdir folder));
  attempt "mkdir" (fun () -> mkdir "work" 0o755);
  attempt "rmdir" (fun () -> rmdir "work");
  attempt "open" (fun () -> close (openfile "none" [ O_RDONLY ] 0));
  attempt "rename" (fun () -> rename "none" "other");
  attempt "link" (fun () -> link "work/b" "work/c");
  attempt "symlink" (fun () -> symlink "b" "work/c");
  attempt "readlink" (fun () -> ignore (readlink "work/b"));
  attempt "truncate" (fun () -> truncate "none" 0);
  attempt "access" (fun () -> access "none" [ F_OK ]);
  attempt "access" (fun () -> access "work/b" [ R_OK; W_OK ]);
  attempt "chdir" (fun () -> chdir "work/b");
  attempt "read" (fun () -> ignore (read stdin (Bytes.create 2) 1 2));
  attempt "write" (fun () -> ignore (write_substring stdout "a" (-1) 1));
  List.iter unlink [ "work/b"; "work/c"; "work/d" ];
  rmdir "work";
  attempt "unknown" (fun () -> raise (Unix_error (EUNKNOWNERR 999, "f", "\"")));
  putenv "FECHO_TEST" "set";
  Printf.printf "%s %b\n" (Sys.getenv "FECHO_TEST")
    (Array.mem "FECHO_TEST=set" (environment ()));
  let t = gmtime 1700000000.9 in
  Printf.printf "%d-%d-%d %d:%d:%d %d %d %b\n" t.tm_year t.tm_mon t.tm_mday
    t.tm_hour t.tm_min t.tm_sec t.tm_wday t.tm_yday t.tm_isdst;
  let seconds, later = mktime { (localtime 1e9) with tm_mday = 40 } in
  Printf.printf "%b %d\n" (localtime seconds = later) later.tm_mday;
  let start = gettimeofday () in
  sleepf 0.01;
  Printf.printf "%b\n" (gettimeofday () >= start +. 0.009);
  List.iter
    (fun text ->
       attempt text @@ fun () ->
       let address = inet_addr_of_string text in
       Printf.printf "%s %b\n" (string_of_inet_addr address)
         (address = inet_addr_loopback || address = inet6_addr_loopback))
    [ "127.0.0.1"; "0:0::1"; "1.2.3"; "" ]
