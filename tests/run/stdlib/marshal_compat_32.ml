let attempt v = print_endline (try ignore (Marshal.to_string v [Marshal.Compat_32]); "accepted" with Failure m -> m)
let () = attempt (String.make 17_000_000 'a'); attempt (Array.make 5_000_000 0); attempt max_int
let () = attempt (Array.make 2_097_152 0.); attempt (Array.make 2_097_151 0.); attempt (1 lsl 30 - 1)
