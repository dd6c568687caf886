(** The primitives of OCaml's runtime, for programs that declare them with
    [external]. Each has the name and the arguments of the C function. *)

(* Comparison and hashing *)

let caml_compare a b = compare a b
let caml_equal a b = a = b
let caml_notequal a b = a <> b
let caml_lessthan a b = a < b
let caml_lessequal a b = a <= b
let caml_greaterthan a b = a > b
let caml_greaterequal a b = a >= b
let caml_int_compare = Int.compare
let caml_float_compare = Float.compare
let caml_hash = Hashtbl.seeded_hash_param

(* Strings and bytes *)

let caml_create_bytes = Bytes.create
let caml_create_string = Bytes.create
let caml_blit_bytes = Bytes.unsafe_blit
let caml_blit_string = Bytes.unsafe_blit_string
let caml_fill_bytes = Bytes.unsafe_fill
let caml_fill_string = Bytes.unsafe_fill
let caml_ml_string_length = String.length
let caml_ml_bytes_length = Bytes.length
let caml_string_get = String.get
let caml_bytes_get = Bytes.get
let caml_bytes_set = Bytes.set
let caml_string_compare = String.compare
let caml_string_equal = String.equal
let caml_string_notequal (a : string) b = a <> b
let caml_string_lessthan (a : string) b = a < b
let caml_string_lessequal (a : string) b = a <= b
let caml_string_greaterthan (a : string) b = a > b
let caml_string_greaterequal (a : string) b = a >= b
let caml_bytes_compare = Bytes.compare
let caml_bytes_equal = Bytes.equal
let caml_bytes_notequal (a : bytes) b = a <> b
let caml_bytes_lessthan (a : bytes) b = a < b
let caml_bytes_lessequal (a : bytes) b = a <= b
let caml_bytes_greaterthan (a : bytes) b = a > b
let caml_bytes_greaterequal (a : bytes) b = a >= b
let caml_md5_string text start count = Digest.substring text start count

(* Arrays *)

let caml_make_vect = Array.make
let caml_make_float_vect = Array.create_float
let caml_floatarray_create = Float.Array.create
let caml_floatarray_blit = Float.Array.blit
let caml_array_get = Array.get
let caml_array_set = Array.set
let caml_array_unsafe_get = Array.unsafe_get
let caml_array_unsafe_set = Array.unsafe_set
let caml_array_sub = Array.sub
let caml_array_append = Array.append
let caml_array_concat = Array.concat
let caml_array_blit = Array.blit
let caml_array_fill = Array.fill

(* Integers *)

let caml_int_of_string = int_of_string
let caml_int32_compare = Int32.compare
let caml_int32_of_string = Int32.of_string
let caml_int64_compare = Int64.compare
let caml_int64_of_string = Int64.of_string
let caml_nativeint_compare = Nativeint.compare
let caml_nativeint_of_string = Nativeint.of_string
let caml_int32_of_float = Int32.of_float
let caml_int32_to_float = Int32.to_float
let caml_nativeint_of_float = Nativeint.of_float
let caml_nativeint_to_float = Nativeint.to_float
let caml_int32_bits_of_float = Int32.bits_of_float
let caml_int32_float_of_bits = Int32.float_of_bits

let caml_int32_format conversion n =
  CamlinternalWord.format ~size:32 conversion (Int64.of_int32 n)

let caml_int64_format = CamlinternalWord.format ~size:64

let caml_nativeint_format conversion n =
  CamlinternalWord.format ~size:Sys.word_size conversion (Int64.of_nativeint n)

let caml_format_int conversion n =
  CamlinternalWord.format ~size:Sys.int_size conversion (Int64.of_int n)

(* Floats *)

let caml_float_of_string = float_of_string
let caml_classify_float = classify_float
let caml_power_float = Float.pow
let caml_fmod_float = Float.rem
let caml_copysign_float = Float.copy_sign
let caml_nextafter_float = Float.next_after
let caml_signbit_float = Float.sign_bit
let caml_cbrt_float = Float.cbrt
let caml_exp_float = Float.exp
let caml_exp2_float = Float.exp2
let caml_log_float = Float.log
let caml_log10_float = Float.log10
let caml_log2_float = Float.log2
let caml_expm1_float = Float.expm1
let caml_log1p_float = Float.log1p
let caml_cos_float = Float.cos
let caml_sin_float = Float.sin
let caml_tan_float = Float.tan
let caml_acos_float = Float.acos
let caml_asin_float = Float.asin
let caml_atan_float = Float.atan
let caml_cosh_float = Float.cosh
let caml_sinh_float = Float.sinh
let caml_tanh_float = Float.tanh
let caml_acosh_float = Float.acosh
let caml_asinh_float = Float.asinh
let caml_atanh_float = Float.atanh
let caml_erf_float = Float.erf
let caml_erfc_float = Float.erfc
let caml_trunc_float = Float.trunc
let caml_round_float = Float.round
let caml_ceil_float = Float.ceil
let caml_floor_float = Float.floor
let caml_atan2_float = Float.atan2
let caml_hypot_float = Float.hypot
let caml_frexp_float = Float.frexp
let caml_ldexp_float = Float.ldexp
let caml_modf_float = Float.modf
let caml_fma_float = Float.fma

let caml_format_float conversion (x : float) =
  Printf.sprintf (Scanf.format_from_string conversion "%f") x

(* Lexers *)

let caml_lex_engine = CamlinternalLexing.engine
let caml_new_lex_engine = CamlinternalLexing.new_engine

(* Objects and the collector *)

let caml_obj_tag = Obj.tag
let caml_obj_dup = Obj.dup
let caml_obj_block = Obj.new_block
let caml_obj_with_tag = Obj.with_tag
let caml_obj_truncate = Obj.truncate [@@fecho.before "5.0"] [@@fecho.kept]
let caml_obj_reachable_words = Obj.reachable_words
let caml_obj_raw_field = Obj.raw_field
let caml_obj_set_raw_field = Obj.set_raw_field
let caml_obj_add_offset = Obj.add_offset
let caml_lazy_make_forward = Lazy.from_val
let caml_fresh_oo_id () = CamlinternalRuntime.fresh_id ()
let caml_gc_minor = Gc.minor
let caml_gc_major = Gc.major
let caml_gc_full_major = Gc.full_major
let caml_gc_minor_words = Gc.minor_words
let caml_gc_counters = Gc.counters
let caml_gc_stat = Gc.stat
let caml_gc_quick_stat = Gc.quick_stat
let caml_gc_get = Gc.get
let caml_gc_set = Gc.set
let caml_gc_major_slice = Gc.major_slice
let caml_final_register = Gc.finalise
let caml_final_register_called_without_value = Gc.finalise_last
let caml_gc_compaction = Gc.compact

(* Channels *)

let caml_ml_flush = flush
let caml_ml_output = output_substring
let caml_ml_output_bytes = output
let caml_ml_output_char = output_char
let caml_ml_output_int = output_binary_int
let caml_ml_input = input
let caml_ml_input_char = input_char
let caml_ml_input_int = input_binary_int
let caml_ml_seek_in = seek_in
let caml_ml_seek_out = seek_out
let caml_ml_pos_in = pos_in
let caml_ml_pos_out = pos_out
let caml_ml_seek_in_64 = LargeFile.seek_in
let caml_ml_seek_out_64 = LargeFile.seek_out
let caml_ml_pos_in_64 = LargeFile.pos_in
let caml_ml_pos_out_64 = LargeFile.pos_out
let caml_ml_open_descriptor_in = Camlinternal.input_of_fd
let caml_ml_open_descriptor_out = Camlinternal.output_of_fd
let caml_md5_chan = Digest.channel

(* Weak arrays *)

let caml_weak_create = Weak.create
let caml_weak_get = Weak.get
let caml_weak_get_copy = Weak.get_copy
let caml_weak_set = Weak.set
let caml_weak_check = Weak.check
let caml_weak_blit = Weak.blit

(* Marshalling *)

let caml_output_value channel value = Marshal.to_channel channel value []
let caml_input_value = Marshal.from_channel
let caml_output_value_to_bytes = Marshal.to_bytes
let caml_output_value_to_string = Marshal.to_string
let caml_output_value_to_buffer = Marshal.to_buffer
let caml_input_value_from_bytes = Marshal.from_bytes
let caml_input_value_from_string = Marshal.from_string
let caml_marshal_data_size = Marshal.data_size

(* The system *)

let caml_sys_open path flags permissions =
  Camlinternal.open_file flags permissions path

let caml_sys_close fd = ignore (CamlinternalRuntime.fd_close fd)
let caml_sys_get_config () = (Sys.os_type, Sys.word_size, Sys.big_endian)
let caml_sys_get_argv () = (Sys.executable_name, Sys.argv)
let caml_register_named_value = Callback.register
let caml_record_backtrace = Printexc.record_backtrace
let caml_backtrace_status = Printexc.backtrace_status
let caml_sys_file_exists = Sys.file_exists
let caml_sys_is_directory = Sys.is_directory
let caml_sys_remove = Sys.remove
let caml_sys_rename = Sys.rename
let caml_sys_getenv = Sys.getenv
let caml_sys_time = Sys.time
let caml_sys_time_include_children (_ : bool) = Sys.time ()
let caml_sys_chdir = Sys.chdir
let caml_sys_mkdir = Sys.mkdir
let caml_sys_rmdir = Sys.rmdir
let caml_sys_getcwd = Sys.getcwd
let caml_sys_unsafe_getenv = Sys.getenv
let caml_sys_system_command = Sys.command
let caml_sys_read_directory = Sys.readdir
let caml_sys_argv () = Sys.argv
let caml_sys_executable_name () = Sys.executable_name
let caml_sys_exit status = CamlinternalRuntime.exit status
let caml_sys_random_seed () = [| CamlinternalRuntime.random_seed () |]
let caml_install_signal_handler = Sys.signal

let caml_sys_isatty channel =
  CamlinternalRuntime.fd_is_terminal (Camlinternal.output_fd channel)
