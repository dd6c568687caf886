type linking_error =
  | Undefined_global of string
  | Unavailable_primitive of string
  | Uninitialized_global of string

type error =
  | Not_a_bytecode_file of string
  | Inconsistent_import of string
  | Unavailable_unit of string
  | Unsafe_file
  | Linking_error of string * linking_error
  | Corrupted_interface of string
  | Cannot_open_dynamic_library of exn
  | Library's_module_initializers_failed of exn
  | Inconsistent_implementation of string
  | Module_already_loaded of string
  | Private_library_cannot_implement_interface of string

exception Error of error

(* The type is private, so only what [loadfile] makes can arrive. *)
let error_message = function
  | Cannot_open_dynamic_library (Failure reason) ->
    "error loading shared library: " ^ reason
  | _ -> "error loading shared library"

let explain = function
  | Error error -> Some ("Dynlink.Error: " ^ error_message error)
  | _ -> None

let is_explained = ref false

let loadfile path =
  if not !is_explained then Printexc.register_printer explain;
  is_explained := true;
  let reason = path ^ ": a program built by fecho cannot load code" in
  raise (Error (Cannot_open_dynamic_library (Failure reason)))

let loadfile_private = loadfile
let is_native = true
let adapt_filename path = Filename.chop_extension path ^ ".cmxs"
let set_allowed_units (_ : string list) = ()
let allow_only = set_allowed_units
let prohibit = set_allowed_units
let allow_unsafe_modules (_ : bool) = ()
let main_program_units () = []
let public_dynamically_loaded_units () = []
let all_units () = []
let unsafe_get_global_value ~bytecode_or_asm_symbol:(_ : string) = None
