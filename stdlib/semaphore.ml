module Counting = struct
  type t = { mutable count : int }

  let make count =
    if count < 0 then
      invalid_arg "Semaphore.Counting.init: wrong initial value";
    { count }

  let release s =
    if s.count = max_int then
      raise (Sys_error "Semaphore.Counting.release: overflow");
    s.count <- s.count + 1

  let try_acquire s = s.count > 0 && (s.count <- s.count - 1; true)
  let get_value s = s.count

  let acquire s =
    if not (try_acquire s) then
      raise (Sys_error "Semaphore.acquire: Resource deadlock avoided")
end

module Binary = struct
  include Counting

  let make is_free = make (Bool.to_int is_free)
  let release s = s.count <- 1
end
