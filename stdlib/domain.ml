type id = int

let self () = 0
let self_index = self
let is_main_domain () = true
let recommended_domain_count () = 1
let before_first_spawn (_ : unit -> unit) = ()
let cpu_relax () = ()
let at_exit = Stdlib.at_exit

module DLS = struct
  type 'a key = { initialise : unit -> 'a; mutable content : 'a option }

  let new_key ?split_from_parent:(_ : ('a -> 'a) option) initialise : 'a key =
    { initialise; content = None }

  let set key content = key.content <- Some content

  let get key =
    match key.content with
    | Some content -> content
    | None ->
      let content = key.initialise () in
      set key content;
      content
end
