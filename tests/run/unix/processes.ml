open Unix

let attempt name f =
  match f () with
  | () -> Printf.printf "%s: ok\n" name
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let show = function
  | WEXITED n -> Printf.printf "exited %d\n%!" n
  | WSIGNALED n -> Printf.printf "killed by %d\n%!" n
  | WSTOPPED n -> Printf.printf "stopped by %d\n%!" n

let child body =
  flush_all ();
  match fork () with
  | 0 -> (try body () with e -> print_endline (Printexc.to_string e)); exit 0
  | pid -> pid

let finish pid = show (snd (waitpid [] pid))

let () =
  show (system "echo from the shell; exit 3");
  show (system "kill -TERM $$");
  let parent = getpid () in
  finish (child (fun () -> _exit (if getppid () = parent then 7 else 8)));
  finish (child (fun () -> execvp "echo" [| "echo"; "found"; "in PATH" |]));
  finish (child (fun () -> execvpe "sh" [| "sh"; "-c"; "echo $A" |] [| "A=b" |]));
  finish (child (fun () -> execv "none" [| "none" |]));
  finish (child (fun () -> execvp "no such program" [| "none" |]));
  let script = open_out_gen [ Open_wronly; Open_creat ] 0o700 "script" in
  output_string script "echo script $1\n";
  close_out script;
  finish (child (fun () -> execvp "./script" [| "script"; "argument" |]));
  chmod "script" 0o640;
  Printf.printf "%o %b\n" (stat "script").st_perm
    (realpath "./script" = Filename.concat (getcwd ()) "script");
  let sleeper = child (fun () -> sleep 60) in
  Printf.printf "%d\n" (fst (waitpid [ WNOHANG ] sleeper));
  kill sleeper Sys.sigstop;
  show (snd (waitpid [ WUNTRACED ] sleeper));
  kill sleeper Sys.sigkill;
  show (snd (wait ()));
  attempt "wait" (fun () -> ignore (wait ()));
  attempt "create_process" (fun () ->
      ignore (create_process "no such program" [| "x" |] stdin stdout stderr));
  (try ignore (create_process "echo" [| "a\000" |] stdin stdout stderr)
   with Unix_error (EINVAL, _, _) -> print_endline "zero byte");
  (try unlink "script\000"
   with Unix_error (ENOENT, _, _) -> print_endline "zero byte");
  flush_all ();
  (* The child's output and errors change places. *)
  finish
    (create_process_env "sh" [| "sh"; "-c"; "echo $A >&2" |] [| "A=swapped" |]
       stdin stderr stdout)

let () =
  let output, input = open_process "tr a-z A-Z" in
  output_string input "piped\n";
  close_out input;
  print_endline (input_line output);
  Printf.printf "%b\n" (process_pid (output, input) > 0);
  show (close_process (output, input));
  attempt "again" (fun () -> show (close_process (output, input)));
  let ((output, _, errors) as all) =
    open_process_full "echo $A; echo oops >&2; exit 1" [| "A=full" |] in
  print_endline (input_line output ^ " " ^ input_line errors);
  show (close_process_full all);
  let output = open_process_args_in "echo" [| "echo"; "a  b" |] in
  print_endline (input_line output);
  show (close_process_in output);
  let input = open_process_out "cat" in
  output_string input "flushed by closing\n";
  show (close_process_out input);
  finish (child (fun () ->
      output_string (out_channel_of_descr stdout) "flushed at exit\n"))

let () =
  let reader, writer = pipe ~cloexec:true () in
  let ready () =
    let readers, writers, _ = select [ reader ] [ writer ] [] 0. in
    Printf.printf "%d %d\n" (List.length readers) (List.length writers)
  in
  ready ();
  set_nonblock reader;
  attempt "empty" (fun () -> ignore (read reader (Bytes.create 1) 0 1));
  set_nonblock writer;
  let size = 1 lsl 22 in
  Printf.printf "%b\n" (write writer (Bytes.create size) 0 size < size);
  ready ();
  let is_inherited fd =
    system (Printf.sprintf "test -e /dev/fd/%d" (Obj.magic fd : int)) = WEXITED 0
  in
  List.iter
    (fun fd -> Printf.printf "%b " (is_inherited fd))
    [ reader; dup reader; dup ~cloexec:true reader ];
  let fd = openfile "script" [ O_RDWR ] 0 in
  lockf fd F_LOCK 4;
  finish (child (fun () ->
      attempt "held" (fun () -> lockf fd F_TEST 1);
      ignore (lseek fd 4 SEEK_SET);
      attempt "free" (fun () -> lockf fd F_TRLOCK 0)));
  unlink "script";
  attempt "tcgetattr" (fun () -> ignore (tcgetattr fd));
  let old = umask 0o027 in
  Printf.printf "%o\n" (umask old);
  Printf.printf "%b\n" ((getpwnam (getpwuid 0).pw_name).pw_uid = 0);
  Printf.printf "%b\n" ((getgrnam (getgrgid 0).gr_name).gr_gid = 0);
  attempt "getpwnam" (fun () -> ignore (getpwnam "no such user"));
  Printf.printf "%b\n" ((times ()).tms_cutime >= 0.)

let () =
  finish (child (fun () ->
      let numbers list = String.concat " " (List.map string_of_int list) in
      ignore (sigprocmask SIG_SETMASK [ Sys.sigusr1; Sys.sigalrm ]);
      kill (getpid ()) Sys.sigusr1;
      print_endline (numbers (sigpending ()));
      print_endline (numbers (sigprocmask SIG_BLOCK []));
      ignore (setitimer ITIMER_REAL { it_interval = 2.5; it_value = 100. });
      Printf.printf "%g\n" (getitimer ITIMER_REAL).it_interval;
      Printf.printf "%b\n%!" (alarm 0 > 90);
      sigsuspend []))
