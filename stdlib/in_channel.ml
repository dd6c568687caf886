type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr

let closing channel f =
  match f channel with
  | result -> close_noerr channel; result
  | exception failure -> close_noerr channel; raise failure

let with_open_bin path f = closing (open_bin path) f
let with_open_text path f = closing (open_text path) f

let with_open_gen flags permissions path f =
  closing (open_gen flags permissions path) f

let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let is_binary_mode (_ : t) = true

let isatty channel =
  CamlinternalRuntime.fd_is_terminal (Camlinternal.input_fd channel)

let[@inline] unless_ended read channel =
  match read channel with
  | result -> Some result
  | exception End_of_file -> None

let input_char channel = unless_ended input_char channel
let input_byte channel = unless_ended input_byte channel
let input_line channel = unless_ended input_line channel
let input = input

let really_input channel bytes start count =
  unless_ended (fun channel -> really_input channel bytes start count) channel

let really_input_string channel count =
  unless_ended (fun channel -> really_input_string channel count) channel

let input_all channel =
  let rec read bytes used =
    if used = Bytes.length bytes then read (Bytes.extend bytes 0 used) used
    else
      match input channel bytes used (Bytes.length bytes - used) with
      | 0 -> Bytes.sub_string bytes 0 used
      | count -> read bytes (used + count)
  in
  read (Bytes.create 4096) 0

let rec fold_lines f acc channel =
  match input_line channel with
  | Some line -> fold_lines f (f acc line) channel
  | None -> acc

let input_lines channel =
  List.rev (fold_lines (fun lines line -> line :: lines) [] channel)

include struct
  let input_bigarray channel array start count =
    CamlinternalTransfer.check "input_bigarray" array start count;
    CamlinternalTransfer.input channel array start count

  let really_input_bigarray channel array start count =
    CamlinternalTransfer.check "really_input_bigarray" array start count;
    let rec read start count =
      if count = 0 then Some ()
      else
        match CamlinternalTransfer.input channel array start count with
        | 0 -> None
        | received -> read (start + received) (count - received)
    in
    read start count
end [@@fecho.since "5.2"]
