type t = int

let create () = CamlinternalRuntime.fresh_id ()

let wait (_ : t) (_ : Mutex.t) =
  raise (Sys_error "Condition.wait: Resource deadlock avoided")

let signal (_ : t) = ()
let broadcast = signal
