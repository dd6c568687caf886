type t = out_channel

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

let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr

let closing channel f =
  match f channel with
  | result -> close_noerr channel; result
  | exception failure -> close_noerr channel; raise failure

let with_open_bin path f = closing (open_bin path) f
let with_open_text path f = closing (open_text path) f

let with_open_gen flags permissions path f =
  closing (open_gen flags permissions path) f

let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring
let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let is_binary_mode (_ : t) = true
let set_buffered = Camlinternal.set_buffered
let is_buffered = Camlinternal.is_buffered

let isatty channel =
  CamlinternalRuntime.fd_is_terminal (Camlinternal.output_fd channel)

let output_bigarray channel array start count =
  CamlinternalTransfer.check "output_bigarray" array start count;
  CamlinternalTransfer.output channel array start count
[@@fecho.since "5.2"]
