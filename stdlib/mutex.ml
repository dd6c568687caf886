type t = { mutable is_held : bool; id : int }
[@@fecho.identity] [@@warning "-69"]

let create () = { is_held = false; id = CamlinternalRuntime.fresh_id () }
let try_lock mutex = not mutex.is_held && (mutex.is_held <- true; true)

let lock mutex =
  if not (try_lock mutex) then
    raise (Sys_error "Mutex.lock: Resource deadlock avoided")

let unlock mutex =
  if not mutex.is_held then
    raise (Sys_error "Mutex.unlock: Operation not permitted");
  mutex.is_held <- false

let protect mutex work =
  lock mutex;
  match work () with
  | result -> unlock mutex; result
  | exception failure -> unlock mutex; raise failure
