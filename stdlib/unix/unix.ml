(* The C functions are in runtime/unix. Each gives a negated error number when
   it fails, and otherwise a block or an integer that is not negative. *)

module Runtime = CamlinternalRuntime

type 'a attempt = 'a Runtime.attempt

external status_of_attempt : 'a attempt -> int = "%identity"

(* Errors *)

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST
  | EFAULT | EFBIG | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK
  | ENAMETOOLONG | ENFILE | ENODEV | ENOENT | ENOEXEC | ENOLCK | ENOMEM
  | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM | EPIPE
  | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS
  | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT
  | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT
  | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL | ENETDOWN | ENETUNREACH
  | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN
  | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN
  | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int

exception Unix_error of error * string * string

external error_of_status : int -> error = "fecho_unix_error_of_status"
external status_of_error : error -> int = "fecho_unix_status_of_error"
[@@noalloc]
external error_name : error -> string = "fecho_unix_error_name"

let error_message error = Runtime.error_text (status_of_error error)

let describe = function
  | Unix_error (error, call, argument) ->
    let name =
      match error with
      | EUNKNOWNERR number -> "EUNKNOWNERR " ^ string_of_int number
      | _ -> error_name error
    in
    Some
      ("Unix.Unix_error(Unix." ^ name ^ ", "
       ^ CamlinternalConvert.caml_string call ^ ", "
       ^ CamlinternalConvert.caml_string argument ^ ")")
  | _ -> None

let () =
  Callback.register_exception "Unix.Unix_error" (Unix_error (E2BIG, "", ""));
  Printexc.register_printer describe

let handle_unix_error f x =
  try f x with Unix_error (error, call, argument) ->
    let place = if argument = "" then "" else " on \"" ^ argument ^ "\"" in
    prerr_endline
      (Sys.argv.(0) ^ ": \"" ^ call ^ "\" failed" ^ place ^ ": "
       ^ error_message error);
    exit 2

(* The handler of a signal that interrupted the call runs first. *)
let[@inline never] fail call argument status =
  Runtime.poll ();
  raise (Unix_error (error_of_status status, call, argument))

let checked call argument status =
  if status < 0 then fail call argument status else status

let check call argument status = if status < 0 then fail call argument status

let made call argument attempt =
  if Runtime.failed attempt then fail call argument (status_of_attempt attempt)
  else Runtime.result attempt

let found call attempt =
  if Runtime.failed attempt
  && error_of_status (status_of_attempt attempt) = ENOENT
  then raise Not_found
  else made call "" attempt

let rec retrying f x =
  try f x with Unix_error (EINTR, _, _) -> retrying f x

(* The environment *)

external c_environment : unit -> string array = "fecho_unix_environment"
external c_setenv : string -> string -> int = "fecho_unix_setenv" [@@noalloc]

let environment () = c_environment ()
let unsafe_environment = environment
let getenv = Sys.getenv
let unsafe_getenv = getenv
let putenv name text = check "putenv" name (c_setenv name text)

(* Signals *)

type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK

(* A set is indexed by the system's numbers. These two overwrite theirs. *)
external c_sigprocmask : sigprocmask_command -> bool array -> int
  = "fecho_unix_sigprocmask" [@@noalloc]
external c_sigpending : bool array -> int = "fecho_unix_sigpending" [@@noalloc]

external c_sigsuspend : bool array -> int = "fecho_unix_sigsuspend" [@@noalloc]
external c_kill : int -> int -> int = "fecho_unix_kill" [@@noalloc]

let greatest_signal = 64

let system_signal signal =
  if signal < 0 then
    match Runtime.signal_number signal with 0 -> signal | number -> number
  else signal

let portable_signal number =
  let rec search signal =
    if signal < Sys.sigxfsz then number
    else if Runtime.signal_number signal = number then signal
    else search (signal - 1)
  in
  search Sys.sigabrt

let signal_set signals =
  let set = Array.make (greatest_signal + 1) false in
  let add signal =
    let number = system_signal signal in
    if number > 0 && number <= greatest_signal then set.(number) <- true
  in
  List.iter add signals;
  set

let signals_in set =
  let signals = ref [] in
  for number = 1 to greatest_signal do
    if set.(number) then signals := portable_signal number :: !signals
  done;
  !signals

let kill pid signal =
  check "kill" "" (c_kill pid (system_signal signal));
  Runtime.poll ()

let sigprocmask command signals =
  let set = signal_set signals in
  Runtime.poll ();
  check "sigprocmask" "" (c_sigprocmask command set);
  Runtime.poll ();
  signals_in set

let sigpending () =
  let set = signal_set [] in
  check "sigpending" "" (c_sigpending set);
  signals_in set

let sigsuspend signals =
  let set = signal_set signals in
  Runtime.poll ();
  check "sigsuspend" "" (c_sigsuspend set);
  Runtime.poll ()

let pause () = sigsuspend (sigprocmask SIG_BLOCK [])

(* Descriptors *)

type file_descr = int

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC
  | O_EXCL | O_NOCTTY | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE
  | O_CLOEXEC | O_KEEPEXEC

type file_perm = int

type seek_command = SEEK_SET | SEEK_CUR | SEEK_END

type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK

external c_open : string -> open_flag list -> int -> int = "fecho_unix_open"
[@@noalloc]
external c_fsync : int -> int = "fecho_unix_fsync" [@@noalloc]
external c_ftruncate : int -> int -> int = "fecho_unix_ftruncate" [@@noalloc]
external c_truncate : string -> int -> int = "fecho_unix_truncate" [@@noalloc]
external c_set_nonblocking : int -> bool -> int = "fecho_unix_set_nonblocking"
[@@noalloc]
external c_set_close_on_exec : int -> bool -> int
  = "fecho_unix_set_close_on_exec" [@@noalloc]

(* [c_dup fd least closes_on_exec] *)
external c_dup : int -> int -> bool -> int = "fecho_unix_dup" [@@noalloc]
external c_dup2 : int -> int -> int = "fecho_unix_dup2" [@@noalloc]
external c_pipe : unit -> (int * int) attempt = "fecho_unix_pipe"
external c_lock : int -> lock_command -> int -> int = "fecho_unix_lock"
[@@noalloc]
external c_select : int array * int array * int array -> float -> int
  = "fecho_unix_select" [@@noalloc]
external seek_origin : seek_command -> int = "%identity"

let stdin = 0
let stdout = 1
let stderr = 2
let set_nonblock fd = check "set_nonblock" "" (c_set_nonblocking fd true)
let clear_nonblock fd = check "clear_nonblock" "" (c_set_nonblocking fd false)

let set_close_on_exec fd =
  check "set_close_on_exec" "" (c_set_close_on_exec fd true)

let clear_close_on_exec fd =
  check "clear_close_on_exec" "" (c_set_close_on_exec fd false)

(* For a descriptor that the system has just given out. *)
let adopt ?(cloexec = false) call fd =
  Camlinternal.forget_outputs fd;
  if cloexec then check call "" (c_set_close_on_exec fd true);
  fd

let openfile path flags permissions =
  Runtime.poll ();
  adopt "open" (checked "open" path (c_open path flags permissions))

let close fd = check "close" "" (Runtime.fd_close fd)
let close_noerr fd = ignore (Runtime.fd_close fd)
let fsync fd = check "fsync" "" (c_fsync fd)
let isatty fd = Runtime.fd_is_terminal fd

let lseek fd offset command =
  checked "lseek" "" (Runtime.fd_seek fd offset (seek_origin command))

let truncate path length = check "truncate" path (c_truncate path length)
let ftruncate fd length = check "ftruncate" "" (c_ftruncate fd length)
let dup ?(cloexec = false) fd = checked "dup" "" (c_dup fd 0 cloexec)

let dup2 ?cloexec source target =
  check "dup2" "" (c_dup2 source target);
  match cloexec with
  | Some closes -> check "dup2" "" (c_set_close_on_exec target closes)
  | None -> ()

let adopt_pair ?cloexec call attempt =
  let first, second = made call "" attempt in
  (adopt ?cloexec call first, adopt ?cloexec call second)

let pipe ?cloexec () = adopt_pair ?cloexec "pipe" (c_pipe ())

let lockf fd command length =
  Runtime.poll ();
  check "lockf" "" (c_lock fd command length)

let select readers writers urgent timeout =
  let ready fds =
    Array.fold_left (fun ready fd -> if fd < 0 then ready else fd :: ready) []
      fds
  in
  let ((readers, writers, urgent) as watched) =
    (Array.of_list readers, Array.of_list writers, Array.of_list urgent) in
  Runtime.poll ();
  check "select" "" (c_select watched timeout);
  (ready readers, ready writers, ready urgent)

(* Reading and writing. A buffer is bytes, or a big array of them. *)

external c_read : int -> 'buffer -> int -> int -> int = "fecho_unix_read"
[@@noalloc]
external c_write : int -> 'buffer -> int -> int -> int = "fecho_unix_write"
[@@noalloc]

let check_range call start length size =
  if Camlinternal.out_of_range start length size then
    invalid_arg ("Unix." ^ call)

(* What one call moves of a range of bytes, which is no more than in OCaml. *)
let portion call bytes start length =
  check_range call start length (Bytes.length bytes);
  Runtime.poll ();
  min length 65536

let write_all call fd buffer start length =
  let rec from written =
    if written = length then written
    else begin
      Runtime.poll ();
      let count = c_write fd buffer (start + written) (length - written) in
      if count >= 0 then from (written + count)
      else if written > 0 && Runtime.error_would_block count then written
      else fail call "" count
    end
  in
  from 0

let write_once call fd buffer start length =
  if length = 0 then 0 else checked call "" (c_write fd buffer start length)

let read fd bytes start length =
  checked "read" "" (c_read fd bytes start (portion "read" bytes start length))

let write fd bytes start length =
  check_range "write" start length (Bytes.length bytes);
  write_all "write" fd bytes start length

let single_write fd bytes start length =
  write_once "single_write" fd bytes start
    (portion "single_write" bytes start length)

let write_substring fd text start length =
  write fd (Bytes.unsafe_of_string text) start length

let single_write_substring fd text start length =
  single_write fd (Bytes.unsafe_of_string text) start length

let read_bigarray fd array start length =
  check_range "read_bigarray" start length (Bigarray.Array1.dim array);
  Runtime.poll ();
  checked "read_bigarray" "" (c_read fd array start length)

let write_bigarray fd array start length =
  check_range "write_bigarray" start length (Bigarray.Array1.dim array);
  write_all "write_bigarray" fd array start length

let single_write_bigarray fd array start length =
  check_range "single_write_bigarray" start length (Bigarray.Array1.dim array);
  Runtime.poll ();
  write_once "single_write_bigarray" fd array start length

(* The status of files *)

type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK

type stats = {
  st_dev : int;
  st_ino : int;
  st_kind : file_kind;
  st_perm : file_perm;
  st_nlink : int;
  st_uid : int;
  st_gid : int;
  st_rdev : int;
  st_size : int;
  st_atime : float;
  st_mtime : float;
  st_ctime : float;
}

external c_stat : string -> stats attempt = "fecho_unix_stat"
external c_lstat : string -> stats attempt = "fecho_unix_lstat"
external c_fstat : int -> stats attempt = "fecho_unix_fstat"

let stat path = made "stat" path (c_stat path)
let lstat path = made "lstat" path (c_lstat path)
let fstat fd = made "fstat" "" (c_fstat fd)

(* No file is so large that the nearest integer would not be refused too. *)
let narrow_offset offset =
  Int64.to_int (max (Int64.of_int min_int) (min (Int64.of_int max_int) offset))

module LargeFile = struct
  type narrow_stats = stats

  type stats = {
    st_dev : int;
    st_ino : int;
    st_kind : file_kind;
    st_perm : file_perm;
    st_nlink : int;
    st_uid : int;
    st_gid : int;
    st_rdev : int;
    st_size : int64;
    st_atime : float;
    st_mtime : float;
    st_ctime : float;
  }

  let widen
      ({ st_dev; st_ino; st_kind; st_perm; st_nlink; st_uid; st_gid; st_rdev;
         st_size; st_atime; st_mtime; st_ctime } : narrow_stats) =
    { st_dev; st_ino; st_kind; st_perm; st_nlink; st_uid; st_gid; st_rdev;
      st_size = Int64.of_int st_size; st_atime; st_mtime; st_ctime }

  let lseek fd offset command =
    Int64.of_int (lseek fd (narrow_offset offset) command)

  let truncate path length = truncate path (narrow_offset length)
  let ftruncate fd length = ftruncate fd (narrow_offset length)
  let stat path = widen (stat path)
  let lstat path = widen (lstat path)
  let fstat fd = widen (fstat fd)
end

external c_grow : int -> int -> int = "fecho_unix_grow" [@@noalloc]
external c_array_bytes : _ Bigarray.kind -> int array -> int
  = "fecho_bigarray_size" [@@noalloc]

(* [c_map fd position kind layout is_shared dimensions] *)
external c_map :
  int -> int -> ('a, 'b) Bigarray.kind -> 'c Bigarray.layout -> bool ->
  int array -> ('a, 'b, 'c) Bigarray.Genarray.t attempt
  = "fecho_unix_map" "fecho_unix_map"

let map_file (type c) fd ?(pos = 0L) kind (layout : c Bigarray.layout) is_shared
    dims =
  let rank = Array.length dims and position = narrow_offset pos in
  if position < 0 then raise (Unix_error (EOVERFLOW, "map_file", ""));
  if rank < 1 || rank > 16 then
    invalid_arg "Unix.map_file: bad number of dimensions";
  let major = match layout with C_layout -> 0 | Fortran_layout -> rank - 1 in
  let dims = Array.copy dims in
  let fits_file = dims.(major) = -1 in
  if fits_file then dims.(major) <- 1;
  if Array.exists (fun dim -> dim < 0) dims then
    invalid_arg "Unix.map_file: negative dimension";
  let bytes = c_array_bytes kind dims in
  if bytes < 0 then raise Out_of_memory;
  let available = (made "map_file" "" (c_fstat fd)).st_size - position in
  if fits_file then begin
    if available < 0 then
      failwith "Unix.map_file: file position exceeds file size";
    dims.(major) <- (if bytes = 0 then 0 else available / bytes);
    if dims.(major) * bytes <> available then
      failwith "Unix.map_file: file size doesn't match array dimensions"
  end
  else if available < bytes then
    check "map_file" "" (c_grow fd (position + bytes));
  made "map_file" "" (c_map fd position kind layout is_shared dims)

(* Channels *)

external c_is_stream : int -> int = "fecho_unix_is_stream" [@@noalloc]

let check_stream call fd =
  match (made call "" (c_fstat fd)).st_kind with
  | S_REG | S_CHR | S_FIFO -> ()
  | S_SOCK -> check call "" (c_is_stream fd)
  | S_DIR | S_BLK | S_LNK -> raise (Unix_error (EINVAL, call, ""))

let in_channel_of_descr fd =
  check_stream "in_channel_of_descr" fd;
  Camlinternal.input_of_fd fd

let out_channel_of_descr fd =
  check_stream "out_channel_of_descr" fd;
  Camlinternal.output_of_fd fd

let unless_closed fd =
  if fd < 0 then Camlinternal.system_error (status_of_error EBADF) else fd

let descr_of_in_channel channel = unless_closed (Camlinternal.input_fd channel)

let descr_of_out_channel channel =
  unless_closed (Camlinternal.output_fd channel)

(* Names, permissions and folders *)

type access_permission = R_OK | W_OK | X_OK | F_OK

type dir_handle

external c_link : string -> string -> bool option -> int = "fecho_unix_link"
[@@noalloc]
external c_symlink : string -> string -> int = "fecho_unix_symlink" [@@noalloc]
external c_readlink : string -> string attempt = "fecho_unix_readlink"
external c_realpath : string -> string attempt = "fecho_unix_realpath"
external c_chmod : string -> int -> int = "fecho_unix_chmod" [@@noalloc]
external c_fchmod : int -> int -> int = "fecho_unix_fchmod" [@@noalloc]
external c_chown : string -> int -> int -> int = "fecho_unix_chown" [@@noalloc]
external c_fchown : int -> int -> int -> int = "fecho_unix_fchown" [@@noalloc]
external c_umask : int -> int = "fecho_unix_umask" [@@noalloc]
external c_access : string -> access_permission list -> int
  = "fecho_unix_access" [@@noalloc]
external c_utimes : string -> float -> float -> int = "fecho_unix_utimes"
[@@noalloc]
external c_mkfifo : string -> int -> int = "fecho_unix_mkfifo" [@@noalloc]
external c_chroot : string -> int = "fecho_unix_chroot" [@@noalloc]
external c_opendir : string -> dir_handle attempt = "fecho_unix_opendir"
external c_readdir : dir_handle -> string attempt = "fecho_unix_readdir"
external c_rewinddir : dir_handle -> int = "fecho_unix_rewinddir" [@@noalloc]
external c_closedir : dir_handle -> int = "fecho_unix_closedir" [@@noalloc]

let unlink path = check "unlink" path (Runtime.file_remove path)

let rename source target =
  check "rename" source (Runtime.file_rename source target)

let link ?follow source target =
  check "link" target (c_link source target follow)

let symlink ?to_dir:_ contents path =
  check "symlink" path (c_symlink contents path)

let has_symlink () = true
let readlink path = made "readlink" path (c_readlink path)
let realpath path = made "realpath" path (c_realpath path)
let chmod path permissions = check "chmod" path (c_chmod path permissions)
let fchmod fd permissions = check "fchmod" "" (c_fchmod fd permissions)
let chown path user group = check "chown" path (c_chown path user group)
let fchown fd user group = check "fchown" "" (c_fchown fd user group)
let umask mask = checked "umask" "" (c_umask mask)
let access path rights = check "access" path (c_access path rights)

let utimes path accessed modified =
  check "utimes" path (c_utimes path accessed modified)

let mkfifo path permissions = check "mkfifo" path (c_mkfifo path permissions)

let mkdir path permissions =
  check "mkdir" path (Runtime.folder_create path permissions)

let rmdir path = check "rmdir" path (Runtime.folder_remove path)
let chdir path = check "chdir" path (Runtime.folder_change path)
let chroot path = check "chroot" path (c_chroot path)

let getcwd () =
  match Runtime.folder_current () with
  | Some path -> path
  | None -> fail "getcwd" "" (Runtime.last_error ())

let opendir path = made "opendir" path (c_opendir path)
let rewinddir handle = check "rewinddir" "" (c_rewinddir handle)
let closedir handle = check "closedir" "" (c_closedir handle)

let readdir handle =
  match made "readdir" "" (c_readdir handle) with
  | "" -> raise End_of_file
  | name -> name

(* Processes *)

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int

type wait_flag = WNOHANG | WUNTRACED

type identity = Process | Parent | User | Acting_user | Group | Acting_group

(* With [None] for an environment, these two pass on this process's. *)
external c_exec : string -> string array -> string array option -> int
  = "fecho_unix_exec" [@@noalloc]
external c_spawn :
  string -> string array -> string array option -> int array -> int
  = "fecho_unix_spawn" [@@noalloc]

external c_fork : unit -> int = "fecho_unix_fork" [@@noalloc]
external c_wait : wait_flag list -> int -> (int * process_status) attempt
  = "fecho_unix_wait"
external c_exit : int -> 'a = "fecho_unix_exit_at_once" [@@noalloc]
external c_identity : identity -> int = "fecho_unix_identity" [@@noalloc]
external c_nice : int -> int ref attempt = "fecho_unix_nice"
external c_setsid : unit -> int = "fecho_unix_setsid" [@@noalloc]

let shell = "/bin/sh"

(* A file that is no executable is taken for a script of the shell. *)
let exec_or_interpret path args env =
  let status = c_exec path args env in
  if error_of_status status <> ENOEXEC then status
  else
    let rest = match Array.to_list args with [] -> [] | _ :: rest -> rest in
    c_exec shell (Array.of_list (shell :: path :: rest)) env

let exec_in_path program args env =
  let rec search failure = function
    | [] -> status_of_error failure
    | folder :: later ->
      let path = if folder = "" then program else folder ^ "/" ^ program in
      let status = exec_or_interpret path args env in
      match error_of_status status with
      | EACCES -> search EACCES later
      | ENOENT | ENOTDIR | ELOOP | ENAMETOOLONG | ENODEV | ETIMEDOUT ->
        search failure later
      | _ -> status
  in
  if program = "" || String.contains program '/' then
    exec_or_interpret program args env
  else
    Option.value (Sys.getenv_opt "PATH") ~default:"/bin:/usr/bin"
    |> String.split_on_char ':' |> search ENOENT

let execv path args = fail "execv" path (c_exec path args None)
let execve path args env = fail "execve" path (c_exec path args (Some env))
let execvp name args = fail "execvp" name (exec_in_path name args None)

let execvpe name args env =
  fail "execvpe" name (exec_in_path name args (Some env))

let fork () = checked "fork" "" (c_fork ())

let wait_as call flags pid =
  Runtime.poll ();
  match made call "" (c_wait flags pid) with
  | child, WSIGNALED number -> (child, WSIGNALED (portable_signal number))
  | child, WSTOPPED number -> (child, WSTOPPED (portable_signal number))
  | exited -> exited

let wait () = wait_as "wait" [] (-1)
let waitpid flags pid = wait_as "waitpid" flags pid
let status_at_end pid = snd (retrying (waitpid []) pid)
let _exit status = c_exit status
let getpid () = checked "getpid" "" (c_identity Process)
let getppid () = checked "getppid" "" (c_identity Parent)
let nice increment = !(made "nice" "" (c_nice increment))
let setsid () = checked "setsid" "" (c_setsid ())

(* A standard descriptor that is to change places is copied first, or another
   could overwrite it. *)
let spawn program args env input output errors =
  let copies = ref [] in
  let out_of_the_way target fd =
    if fd = target || fd > stderr then fd
    else begin
      let copy = checked "dup" "" (c_dup fd (stderr + 1) true) in
      copies := copy :: !copies;
      copy
    end
  in
  Fun.protect ~finally:(fun () -> List.iter close_noerr !copies) @@ fun () ->
  let sources = Array.mapi out_of_the_way [| input; output; errors |] in
  checked "create_process" program (c_spawn program args env sources)

let create_process program args input output errors =
  spawn program args None input output errors

let create_process_env program args env input output errors =
  spawn program args (Some env) input output errors

let shell_args command = [| shell; "-c"; command |]

let system command =
  status_at_end (create_process shell (shell_args command) stdin stdout stderr)

(* Processes behind channels *)

(* A child's standard output, input and errors, where they are piped. *)
type piped = in_channel option * out_channel option * in_channel option

let children : (piped * int) list ref = ref []

let is_same (output, input, errors : piped) (output', input', errors') =
  Option.equal ( == ) output output'
  && Option.equal ( == ) input input'
  && Option.equal ( == ) errors errors'

let pid_of call piped =
  match List.find_opt (fun (other, _) -> is_same piped other) !children with
  | Some (_, pid) -> pid
  | None -> raise (Unix_error (EBADF, call, ""))

let close_child call ((output, input, errors) as piped) =
  let pid = pid_of call piped in
  children := List.filter (fun (other, _) -> not (is_same piped other))
      !children;
  Option.iter close_in output;
  Option.iter close_out_noerr input;
  Option.iter close_in errors;
  status_at_end pid

let open_child ~output ~input ~errors program args env : piped =
  let ours = ref [] and theirs = ref [] in
  (* Gives this process's end, if there is a pipe, and the child's. *)
  let connect is_piped standard =
    if not is_piped then (None, standard)
    else begin
      let reader, writer = pipe ~cloexec:true () in
      let own, other =
        if standard = stdin then (writer, reader) else (reader, writer) in
      ours := own :: !ours;
      theirs := other :: !theirs;
      if other = standard then clear_close_on_exec other;
      (Some own, other)
    end
  in
  Fun.protect ~finally:(fun () -> List.iter close_noerr (!ours @ !theirs))
  @@ fun () ->
  let output, child_output = connect output stdout in
  let input, child_input = connect input stdin in
  let errors, child_errors = connect errors stderr in
  let pid = spawn program args env child_input child_output child_errors in
  ours := [];
  let piped =
    ( Option.map Camlinternal.input_of_fd output,
      Option.map Camlinternal.output_of_fd input,
      Option.map Camlinternal.input_of_fd errors )
  in
  children := (piped, pid) :: !children;
  piped

let open_process_args_in program args =
  let output, _, _ =
    open_child ~output:true ~input:false ~errors:false program args None in
  Option.get output

let open_process_args_out program args =
  let _, input, _ =
    open_child ~output:false ~input:true ~errors:false program args None in
  Option.get input

let open_process_args program args =
  let output, input, _ =
    open_child ~output:true ~input:true ~errors:false program args None in
  (Option.get output, Option.get input)

let open_process_args_full program args env =
  let output, input, errors =
    open_child ~output:true ~input:true ~errors:true program args (Some env) in
  (Option.get output, Option.get input, Option.get errors)

let open_process_in command = open_process_args_in shell (shell_args command)
let open_process_out command = open_process_args_out shell (shell_args command)
let open_process command = open_process_args shell (shell_args command)

let open_process_full command env =
  open_process_args_full shell (shell_args command) env

let process_in_pid output = pid_of "process_in_pid" (Some output, None, None)
let process_out_pid input = pid_of "process_out_pid" (None, Some input, None)

let process_pid (output, input) =
  pid_of "process_pid" (Some output, Some input, None)

let process_full_pid (output, input, errors) =
  pid_of "process_full_pid" (Some output, Some input, Some errors)

let close_process_in output =
  close_child "close_process_in" (Some output, None, None)

let close_process_out input =
  close_child "close_process_out" (None, Some input, None)

let close_process (output, input) =
  close_child "close_process" (Some output, Some input, None)

let close_process_full (output, input, errors) =
  close_child "close_process_full" (Some output, Some input, Some errors)

(* Time *)

type process_times = {
  tms_utime : float;
  tms_stime : float;
  tms_cutime : float;
  tms_cstime : float;
}

type tm = {
  tm_sec : int;
  tm_min : int;
  tm_hour : int;
  tm_mday : int;
  tm_mon : int;
  tm_year : int;
  tm_wday : int;
  tm_yday : int;
  tm_isdst : bool;
}

type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF

type interval_timer_status = {
  it_interval : float;
  it_value : float;
}

(* [c_calendar time is_local] *)
external c_calendar : float -> bool -> tm attempt = "fecho_unix_calendar"
external c_mktime : tm -> (float * tm) attempt = "fecho_unix_mktime"
external c_alarm : int -> int = "fecho_unix_alarm" [@@noalloc]
external c_sleep : float -> float = "fecho_unix_sleep" "fecho_unix_sleep"
[@@unboxed] [@@noalloc]
external c_times : unit -> process_times attempt = "fecho_unix_times"
external c_timer :
  interval_timer -> interval_timer_status option ->
  interval_timer_status attempt = "fecho_unix_timer"

let gettimeofday () = Runtime.wall_time ()
let time () = floor (gettimeofday ())
let gmtime time = made "gmtime" "" (c_calendar time false)
let localtime time = made "localtime" "" (c_calendar time true)
let mktime date = made "mktime" "" (c_mktime date)
let alarm seconds = checked "alarm" "" (c_alarm seconds)

let rec sleepf seconds =
  Runtime.poll ();
  if seconds > 0. then sleepf (c_sleep seconds)

let sleep seconds = sleepf (float_of_int seconds)
let times () = made "times" "" (c_times ())
let getitimer timer = made "getitimer" "" (c_timer timer None)
let setitimer timer setting = made "setitimer" "" (c_timer timer (Some setting))

(* Users and groups *)

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}

type group_entry = {
  gr_name : string;
  gr_passwd : string;
  gr_gid : int;
  gr_mem : string array;
}

external c_setuid : int -> int = "fecho_unix_setuid" [@@noalloc]
external c_setgid : int -> int = "fecho_unix_setgid" [@@noalloc]
external c_getgroups : unit -> int array attempt = "fecho_unix_getgroups"
external c_setgroups : int array -> int = "fecho_unix_setgroups" [@@noalloc]
external c_initgroups : string -> int -> int = "fecho_unix_initgroups"
[@@noalloc]
external c_getlogin : unit -> string attempt = "fecho_unix_getlogin"

(* A key is a name or a number. *)
external c_find_user : 'key -> passwd_entry attempt = "fecho_unix_find_user"
external c_find_group : 'key -> group_entry attempt = "fecho_unix_find_group"

let getuid () = checked "getuid" "" (c_identity User)
let geteuid () = checked "geteuid" "" (c_identity Acting_user)
let getgid () = checked "getgid" "" (c_identity Group)
let getegid () = checked "getegid" "" (c_identity Acting_group)
let setuid user = check "setuid" "" (c_setuid user)
let setgid group = check "setgid" "" (c_setgid group)
let getgroups () = made "getgroups" "" (c_getgroups ())
let setgroups groups = check "setgroups" "" (c_setgroups groups)
let initgroups user group = check "initgroups" "" (c_initgroups user group)
let getlogin () = made "getlogin" "" (c_getlogin ())
let getpwnam (name : string) = found "getpwnam" (c_find_user name)
let getpwuid (user : int) = found "getpwuid" (c_find_user user)
let getgrnam (name : string) = found "getgrnam" (c_find_group name)
let getgrgid (group : int) = found "getgrgid" (c_find_group group)

(* Internet addresses *)

type inet_addr = string

external c_parse_inet : string -> inet_addr attempt = "fecho_unix_parse_inet"
external c_print_inet : inet_addr -> string attempt = "fecho_unix_print_inet"

let inet_addr_of_string text =
  let attempt = c_parse_inet text in
  if Runtime.failed attempt then failwith "inet_addr_of_string"
  else Runtime.result attempt

let string_of_inet_addr inet = made "string_of_inet_addr" "" (c_print_inet inet)
let inet_addr_any = "\000\000\000\000"
let inet_addr_loopback = "\127\000\000\001"

let inet6_addr_any =
  "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000"

let inet6_addr_loopback =
  "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\001"

let is_inet6_addr inet = String.length inet = String.length inet6_addr_any

(* Sockets *)

type socket_domain = PF_UNIX | PF_INET | PF_INET6

type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET

type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int

type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL

type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

external c_socket : socket_domain -> socket_type -> int -> int
  = "fecho_unix_socket" [@@noalloc]
external c_socketpair :
  socket_domain -> socket_type -> int -> (int * int) attempt
  = "fecho_unix_socketpair"
external c_accept : int -> (int * sockaddr) attempt = "fecho_unix_accept"
external c_bind : int -> sockaddr -> int = "fecho_unix_bind" [@@noalloc]
external c_connect : int -> sockaddr -> int = "fecho_unix_connect" [@@noalloc]
external c_listen : int -> int -> int = "fecho_unix_listen" [@@noalloc]
external c_shutdown : int -> shutdown_command -> int = "fecho_unix_shutdown"
[@@noalloc]

(* [c_socket_name fd is_of_peer] *)
external c_socket_name : int -> bool -> sockaddr attempt
  = "fecho_unix_socket_name"
external c_recv : int -> bytes -> int -> int -> msg_flag list -> int
  = "fecho_unix_recv" [@@noalloc]
external c_recvfrom :
  int -> bytes -> int -> int -> msg_flag list -> (int * sockaddr) attempt
  = "fecho_unix_recvfrom"
external c_send :
  int -> bytes -> int -> int -> msg_flag list -> sockaddr option -> int
  = "fecho_unix_send" "fecho_unix_send" [@@noalloc]

let domain_of_sockaddr = function
  | ADDR_UNIX _ -> PF_UNIX
  | ADDR_INET (inet, _) -> if is_inet6_addr inet then PF_INET6 else PF_INET

let socket ?cloexec domain kind protocol =
  adopt ?cloexec "socket" (checked "socket" "" (c_socket domain kind protocol))

let socketpair ?cloexec domain kind protocol =
  adopt_pair ?cloexec "socketpair" (c_socketpair domain kind protocol)

let accept ?cloexec listener =
  Runtime.poll ();
  let fd, peer = made "accept" "" (c_accept listener) in
  (adopt ?cloexec "accept" fd, peer)

let bind fd address = check "bind" "" (c_bind fd address)

let connect fd address =
  Runtime.poll ();
  check "connect" "" (c_connect fd address)

let listen fd backlog = check "listen" "" (c_listen fd backlog)
let shutdown fd command = check "shutdown" "" (c_shutdown fd command)
let getsockname fd = made "getsockname" "" (c_socket_name fd false)
let getpeername fd = made "getpeername" "" (c_socket_name fd true)

let recv fd bytes start length flags =
  let length = portion "recv" bytes start length in
  checked "recv" "" (c_recv fd bytes start length flags)

let recvfrom fd bytes start length flags =
  let length = portion "recvfrom" bytes start length in
  made "recvfrom" "" (c_recvfrom fd bytes start length flags)

let send_as call fd bytes start length flags destination =
  let length = portion call bytes start length in
  checked call "" (c_send fd bytes start length flags destination)

let send fd bytes start length flags =
  send_as "send" fd bytes start length flags None

let sendto fd bytes start length flags address =
  send_as "sendto" fd bytes start length flags (Some address)

let send_substring fd text start length flags =
  send fd (Bytes.unsafe_of_string text) start length flags

let sendto_substring fd text start length flags address =
  sendto fd (Bytes.unsafe_of_string text) start length flags address

(* Options of sockets *)

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE
  | SO_OOBINLINE | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option =
  | SO_SNDBUF
  | SO_RCVBUF
  | SO_ERROR
  | SO_TYPE
  | SO_RCVLOWAT
  | SO_SNDLOWAT

type socket_optint_option = SO_LINGER

type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

(* C takes and gives each as two integers. *)
type socket_option =
  | Flag of socket_bool_option  (* 0 or not. *)
  | Number of socket_int_option
  | Linger of socket_optint_option  (* 0 or not, then seconds. *)
  | Timeout of socket_float_option  (* Seconds, then microseconds. *)

external c_getsockopt : int -> socket_option -> (int * int) attempt
  = "fecho_unix_getsockopt"
external c_setsockopt : int -> socket_option -> int -> int -> int
  = "fecho_unix_setsockopt" [@@noalloc]

let getsockopt fd option =
  fst (made "getsockopt" "" (c_getsockopt fd (Flag option))) <> 0

let setsockopt fd option is_on =
  check "setsockopt" "" (c_setsockopt fd (Flag option) (Bool.to_int is_on) 0)

let getsockopt_int fd option =
  fst (made "getsockopt_int" "" (c_getsockopt fd (Number option)))

let setsockopt_int fd option number =
  check "setsockopt_int" "" (c_setsockopt fd (Number option) number 0)

let getsockopt_optint fd option =
  match made "getsockopt_optint" "" (c_getsockopt fd (Linger option)) with
  | 0, _ -> None
  | _, seconds -> Some seconds

let setsockopt_optint fd option seconds =
  check "setsockopt_optint" ""
    (match seconds with
     | None -> c_setsockopt fd (Linger option) 0 0
     | Some seconds -> c_setsockopt fd (Linger option) 1 seconds)

let getsockopt_float fd option =
  let seconds, microseconds =
    made "getsockopt_float" "" (c_getsockopt fd (Timeout option)) in
  float_of_int seconds +. (float_of_int microseconds /. 1e6)

let setsockopt_float fd option seconds =
  let fraction, whole = modf seconds in
  check "setsockopt_float" ""
    (c_setsockopt fd (Timeout option) (int_of_float whole)
       (int_of_float (fraction *. 1e6)))

let getsockopt_error fd =
  match made "getsockopt_error" "" (c_getsockopt fd (Number SO_ERROR)) with
  | 0, _ -> None
  | number, _ -> Some (error_of_status (-number))

(* Clients and servers *)

let stream_socket address =
  socket ~cloexec:true (domain_of_sockaddr address) SOCK_STREAM 0

let open_connection address =
  let fd = stream_socket address in
  match connect fd address with
  | () -> (Camlinternal.input_of_fd fd, Camlinternal.output_of_fd fd)
  | exception failure -> close_noerr fd; raise failure

let shutdown_connection input =
  shutdown (descr_of_in_channel input) SHUTDOWN_SEND

(* A grandchild serves each connection, so that none is left to wait for. *)
let establish_server serve address =
  let listener = stream_socket address in
  setsockopt listener SO_REUSEADDR true;
  bind listener address;
  listen listener 5;
  while true do
    let fd, _ = retrying (accept ~cloexec:true) listener in
    match fork () with
    | 0 ->
      if fork () <> 0 then _exit 0;
      close listener;
      serve (Camlinternal.input_of_fd fd) (Camlinternal.output_of_fd fd);
      exit 0
    | child -> close fd; ignore (status_at_end child)
  done

(* Looking up names *)

type host_entry = {
  h_name : string;
  h_aliases : string array;
  h_addrtype : socket_domain;
  h_addr_list : inet_addr array;
}

type protocol_entry = {
  p_name : string;
  p_aliases : string array;
  p_proto : int;
}

type service_entry = {
  s_name : string;
  s_aliases : string array;
  s_port : int;
  s_proto : string;
}

type addr_info = {
  ai_family : socket_domain;
  ai_socktype : socket_type;
  ai_protocol : int;
  ai_addr : sockaddr;
  ai_canonname : string;
}

type getaddrinfo_option =
  | AI_FAMILY of socket_domain
  | AI_SOCKTYPE of socket_type
  | AI_PROTOCOL of int
  | AI_NUMERICHOST
  | AI_CANONNAME
  | AI_PASSIVE

type name_info = {
  ni_hostname : string;
  ni_service : string;
}

type getnameinfo_option =
  | NI_NOFQDN
  | NI_NUMERICHOST
  | NI_NAMEREQD
  | NI_NUMERICSERV
  | NI_DGRAM

external c_gethostname : unit -> string attempt = "fecho_unix_gethostname"
external c_gethostbyname : string -> host_entry attempt
  = "fecho_unix_gethostbyname"
external c_gethostbyaddr : inet_addr -> host_entry attempt
  = "fecho_unix_gethostbyaddr"
external c_find_protocol : 'key -> protocol_entry attempt
  = "fecho_unix_find_protocol"
external c_find_service : 'key -> string -> service_entry attempt
  = "fecho_unix_find_service"
external c_getaddrinfo :
  string -> string -> getaddrinfo_option list -> addr_info array attempt
  = "fecho_unix_getaddrinfo"
external c_getnameinfo :
  sockaddr -> getnameinfo_option list -> name_info attempt
  = "fecho_unix_getnameinfo"

let gethostname () = made "gethostname" "" (c_gethostname ())
let gethostbyname name = found "gethostbyname" (c_gethostbyname name)
let gethostbyaddr inet = found "gethostbyaddr" (c_gethostbyaddr inet)

let getprotobyname (name : string) =
  found "getprotobyname" (c_find_protocol name)

let getprotobynumber (number : int) =
  found "getprotobynumber" (c_find_protocol number)

let getservbyname (name : string) protocol =
  found "getservbyname" (c_find_service name protocol)

let getservbyport (port : int) protocol =
  found "getservbyport" (c_find_service port protocol)

let getaddrinfo host service options =
  match found "getaddrinfo" (c_getaddrinfo host service options) with
  | answers -> Array.to_list answers
  | exception Not_found -> []

let getnameinfo address options =
  found "getnameinfo" (c_getnameinfo address options)

(* Terminals *)

type terminal_io = {
  mutable c_ignbrk : bool;
  mutable c_brkint : bool;
  mutable c_ignpar : bool;
  mutable c_parmrk : bool;
  mutable c_inpck : bool;
  mutable c_istrip : bool;
  mutable c_inlcr : bool;
  mutable c_igncr : bool;
  mutable c_icrnl : bool;
  mutable c_ixon : bool;
  mutable c_ixoff : bool;
  mutable c_opost : bool;
  mutable c_obaud : int;
  mutable c_ibaud : int;
  mutable c_csize : int;
  mutable c_cstopb : int;
  mutable c_cread : bool;
  mutable c_parenb : bool;
  mutable c_parodd : bool;
  mutable c_hupcl : bool;
  mutable c_clocal : bool;
  mutable c_isig : bool;
  mutable c_icanon : bool;
  mutable c_noflsh : bool;
  mutable c_echo : bool;
  mutable c_echoe : bool;
  mutable c_echok : bool;
  mutable c_echonl : bool;
  mutable c_vintr : char;
  mutable c_vquit : char;
  mutable c_verase : char;
  mutable c_vkill : char;
  mutable c_veof : char;
  mutable c_veol : char;
  mutable c_vmin : int;
  mutable c_vtime : int;
  mutable c_vstart : char;
  mutable c_vstop : char;
}

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH

type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH

type flow_action = TCOOFF | TCOON | TCIOFF | TCION

external c_tcgetattr : int -> terminal_io attempt = "fecho_unix_tcgetattr"
external c_tcsetattr : int -> setattr_when -> terminal_io -> int
  = "fecho_unix_tcsetattr" [@@noalloc]
external c_tcsendbreak : int -> int -> int = "fecho_unix_tcsendbreak"
[@@noalloc]
external c_tcdrain : int -> int = "fecho_unix_tcdrain" [@@noalloc]
external c_tcflush : int -> flush_queue -> int = "fecho_unix_tcflush"
[@@noalloc]
external c_tcflow : int -> flow_action -> int = "fecho_unix_tcflow" [@@noalloc]

let tcgetattr fd = made "tcgetattr" "" (c_tcgetattr fd)

let tcsetattr fd moment settings =
  check "tcsetattr" "" (c_tcsetattr fd moment settings)

let tcsendbreak fd duration = check "tcsendbreak" "" (c_tcsendbreak fd duration)
let tcdrain fd = check "tcdrain" "" (c_tcdrain fd)
let tcflush fd queue = check "tcflush" "" (c_tcflush fd queue)
let tcflow fd action = check "tcflow" "" (c_tcflow fd action)
