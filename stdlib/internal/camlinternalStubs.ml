external defer : (unit -> unit) -> bool = "fecho_stubs_defer_exit" [@@noalloc]

let do_at_exit () = if not (defer do_at_exit) then do_at_exit ()
