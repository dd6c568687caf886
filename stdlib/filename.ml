let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"

let concat folder name =
  if folder = "" || String.ends_with ~suffix:dir_sep folder then folder ^ name
  else folder ^ dir_sep ^ name

let is_relative name = not (String.starts_with ~prefix:dir_sep name)

let is_implicit name =
  is_relative name
  && not (String.starts_with ~prefix:"./" name)
  && not (String.starts_with ~prefix:"../" name)

(* {1 Parts of a name} *)

let drop_last count name = String.sub name 0 (String.length name - count)
let check_suffix name suffix = String.ends_with ~suffix name

let chop_suffix name suffix =
  if String.length suffix > String.length name then
    invalid_arg "Filename.chop_suffix"
  else drop_last (String.length suffix) name

let chop_suffix name suffix =
  if check_suffix name suffix then chop_suffix name suffix
  else invalid_arg "Filename.chop_suffix"
[@@fecho.since "4.14"] [@@fecho.withheld]

let chop_suffix_opt ~suffix name =
  if check_suffix name suffix then Some (chop_suffix name suffix) else None

(* The start of the run of accepted characters that ends before [stop]. *)
let rec back_over accepts name stop =
  if stop > 0 && accepts name.[stop - 1] then back_over accepts name (stop - 1)
  else stop

let back_over_separators = back_over (fun c -> c = '/')
let back_over_component = back_over (fun c -> c <> '/')

let basename name =
  let stop = back_over_separators name (String.length name) in
  let start = back_over_component name stop in
  if name = "" then current_dir_name
  else if stop = 0 then dir_sep
  else String.sub name start (stop - start)

let dirname name =
  let last = back_over_separators name (String.length name) in
  let stop = back_over_separators name (back_over_component name last) in
  if stop > 0 then String.sub name 0 stop
  else if is_relative name then current_dir_name
  else dir_sep

(* Dots at the start of a component do not begin an extension. *)
let extension_length name =
  let length = String.length name in
  let dot = back_over (fun c -> c <> '.' && c <> '/') name length - 1 in
  let has_stem () =
    let stop = back_over (fun c -> c = '.') name dot in
    stop > 0 && name.[stop - 1] <> '/' in
  if dot >= 0 && name.[dot] = '.' && has_stem () then length - dot else 0

let extension name =
  let length = extension_length name in
  String.sub name (String.length name - length) length

let remove_extension name = drop_last (extension_length name) name

let chop_extension name =
  if extension_length name = 0 then invalid_arg "Filename.chop_extension"
  else remove_extension name

(* {1 Commands} *)

let quote word =
  "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command program ?stdin ?stdout ?stderr arguments =
  let redirect operator = function
    | None -> ""
    | Some path -> operator ^ quote path in
  String.concat " " (List.map quote (program :: arguments))
  ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr

(* {1 Temporary files} *)

let temp_dir_name = Option.value (Sys.getenv_opt "TMPDIR") ~default:"/tmp"
let temp_folder = ref temp_dir_name
let set_temp_dir_name name = temp_folder := name
let get_temp_dir_name () = !temp_folder
let max_attempts = 20

(* Tries [create] on random names. It must fail if its name is taken. *)
let with_fresh_name folder prefix suffix create =
  let rec attempt count =
    let number = CamlinternalRuntime.random_seed () land 0xFFFFFF in
    let digits = CamlinternalConvert.int Int_x 6 number in
    let name = concat folder (prefix ^ digits ^ suffix) in
    try name, create name
    with Sys_error _ when count < max_attempts -> attempt (count + 1) in
  attempt 1

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600)
    ?(temp_dir = !temp_folder) prefix suffix =
  with_fresh_name temp_dir prefix suffix
    (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms)

let temp_file ?temp_dir prefix suffix =
  let name, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  name

let temp_dir ?(temp_dir = !temp_folder) ?(perms = 0o700) prefix suffix =
  let create name = Sys.mkdir name perms in
  fst (with_fresh_name temp_dir prefix suffix create)
