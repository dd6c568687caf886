external id : 'a -> 'a = "%identity"

let const result _ = result
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

exception Finally_raised of exn

(* The printer is registered on demand, so that linking [Fun] costs nothing. *)
let has_printer = ref false

let[@inline never] finally_raised cause =
  if not !has_printer then begin
    has_printer := true;
    Printexc.register_printer (function
        | Finally_raised cause ->
          Some ("Fun.Finally_raised: " ^ Printexc.to_string cause)
        | _ -> None)
  end;
  raise (Finally_raised cause)

let protect ~(finally : unit -> unit) work =
  let clean_up () = try finally () with cause -> finally_raised cause in
  match work () with
  | result -> clean_up (); result
  | exception failure ->
    if CamlinternalBacktrace.is_traced () then begin
      let trace = CamlinternalBacktrace.latest () in
      clean_up ();
      CamlinternalBacktrace.restore failure trace
    end
    else clean_up ();
    raise failure
