module Runtime = CamlinternalRuntime

let argv = Runtime.arguments ()
let executable_name = Runtime.executable_name ()

let checked status =
  if status < 0 then Camlinternal.system_error status else status

let checked_at path status =
  if status < 0 then Camlinternal.path_error path status else status

let file_exists path = Runtime.file_kind path >= 0
let is_directory path = checked_at path (Runtime.file_kind path) = 1
let is_regular_file path = checked_at path (Runtime.file_kind path) = 0
let remove path = ignore (checked_at path (Runtime.file_remove path))
let rename source target = ignore (checked (Runtime.file_rename source target))
let getenv_opt name = Runtime.getenv name

let getenv name =
  match getenv_opt name with Some text -> text | None -> raise Not_found


let command line =
  let status = Runtime.command line in
  Runtime.poll ();
  checked_at line status

let time () = Runtime.cpu_time ()
let chdir path = ignore (checked_at path (Runtime.folder_change path))

let mkdir path permissions =
  ignore (checked_at path (Runtime.folder_create path permissions))

let rmdir path = ignore (checked_at path (Runtime.folder_remove path))

let getcwd () =
  match Runtime.folder_current () with
  | Some path -> path
  | None -> Camlinternal.system_error (Runtime.last_error ())

let readdir path =
  match Runtime.folder_read path with
  | Some names -> names
  | None -> Camlinternal.path_error path (Runtime.last_error ())

(* The platform *)

external get_word_size : unit -> int = "%word_size"
external get_int_size : unit -> int = "%int_size"
external get_big_endian : unit -> bool = "%big_endian"
external get_max_block_size : unit -> int = "%max_wosize"
external opaque_identity : 'a -> 'a = "%opaque"

type backend_type = Native | Bytecode | Other of string

let interactive = ref false
let os_type = "Unix"
let backend_type = Native
let unix = true
let win32 = false
let cygwin = false
let word_size = get_word_size ()
let int_size = get_int_size ()
let big_endian = get_big_endian ()
let max_array_length = get_max_block_size ()
let max_floatarray_length = max_array_length / (64 / word_size)
let max_string_length = (word_size / 8 * max_array_length) - 1
let runtime_variant () = ""
let runtime_parameters () = ""

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string

type ocaml_release_info = {
  major : int;
  minor : int;
  patchlevel : int;
  extra : extra_info option;
}

let ocaml_version, major, minor, patchlevel = "4.13.1", 4, 13, 1

let ocaml_version, major, minor, patchlevel = "4.14.2", 4, 14, 2
[@@fecho.since "4.14"] [@@fecho.withheld]

let ocaml_version, major, minor, patchlevel = "5.0.0", 5, 0, 0
[@@fecho.since "5.0"] [@@fecho.withheld]

let ocaml_version, major, minor, patchlevel = "5.1.1", 5, 1, 1
[@@fecho.since "5.1"] [@@fecho.withheld]

let ocaml_version, major, minor, patchlevel = "5.2.1", 5, 2, 1
[@@fecho.since "5.2"] [@@fecho.withheld]

let ocaml_version, major, minor, patchlevel = "5.3.0", 5, 3, 0
[@@fecho.since "5.3"] [@@fecho.withheld]

let ocaml_release = { major; minor; patchlevel; extra = None }
let development_version = false
external poll_actions : unit -> unit = "%poll"
let runtime_warnings = ref false
let enable_runtime_warnings enabled = runtime_warnings := enabled
let runtime_warnings_enabled () = !runtime_warnings

(* Signals *)

type signal_behavior =
  | Signal_default
  | Signal_ignore
  | Signal_handle of (int -> unit)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

(* By the system's signal numbers. *)
let handlers : (int * (int -> unit)) list ref = ref []

let rec behavior_among handlers (number : int) ~otherwise =
  match handlers with
  | [] -> otherwise
  | (other, handler) :: _ when other = number -> Signal_handle handler
  | _ :: rest -> behavior_among rest number ~otherwise

let rec without (number : int) = function
  | [] -> []
  | (other, _) :: rest when other = number -> rest
  | entry :: rest -> entry :: without number rest

(* A signal is blocked while its own handler runs. *)
let rec run_handlers () =
  let number = Runtime.signal_take () in
  if number > 0 then begin
    let handle () =
      match behavior_among !handlers number ~otherwise:Signal_default with
      | Signal_handle handler -> handler (Runtime.signal_portable_number number)
      | Signal_default | Signal_ignore -> ()
    in
    match handle () with
    | () -> Runtime.signal_release number; run_handlers ()
    | exception exn -> Runtime.signal_release number; raise exn
  end

let system_number signal =
  let number = Runtime.signal_number signal in
  if number <= 0 then invalid_arg "Sys.signal: unavailable signal" else number

(* The behaviour that a system call of that status has replaced. *)
let replaced handlers number status =
  behavior_among handlers number
    ~otherwise:(if checked status = 1 then Signal_ignore else Signal_default)

let stop_handling number ~ignored =
  Runtime.poll ();
  let before = !handlers and status = Runtime.signal_ignore number ignored in
  handlers := without number before;
  replaced before number status

(* The handler is in place before its signal can come. *)
let start_handling number handler =
  CamlinternalPoll.serve_signals run_handlers;
  Runtime.poll ();
  let before = !handlers in
  handlers := (number, handler) :: without number before;
  let status = Runtime.signal_catch number in
  if status < 0 then handlers := before;
  replaced before number status

(* Inlined, so that a program that only ignores signals needs no safe points. *)
let[@inline] signal signal behavior =
  let number = system_number signal in
  match behavior with
  | Signal_default -> stop_handling number ~ignored:false
  | Signal_ignore -> stop_handling number ~ignored:true
  | Signal_handle handler -> start_handling number handler

let[@inline] set_signal number behavior = ignore (signal number behavior)

exception Break

let catch_break enabled =
  set_signal sigint
    (if enabled then Signal_handle (fun _ -> raise Break) else Signal_default)

module Immediate64 = struct
  module type Non_immediate = sig type t end
  module type Immediate = sig type t [@@immediate] end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t [@@immediate64]

    type 'a repr =
      | Immediate : Immediate.t repr
      | Non_immediate : Non_immediate.t repr

    external choose : 'a repr -> t repr = "%identity"

    let repr = if word_size = 64 then choose Immediate else choose Non_immediate
  end
end
