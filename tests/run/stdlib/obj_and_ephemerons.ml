let show format = Printf.printf (format ^^ "\n")

let () =
  let shared = Sys.opaque_identity (List.init 3 float_of_int) in
  show "%d %d" (Obj.reachable_words (Obj.repr (shared, shared))) (Obj.reachable_words (Obj.repr 1));
  let block = Obj.repr (Array.init 5 Option.some) in
  Obj.truncate block 2;
  Gc.full_major ();
  show "%d" (Obj.size (Sys.opaque_identity block));
  (try Obj.truncate (Sys.opaque_identity block) 3 with Invalid_argument message -> show "%s" message);
  let cell = Obj.repr (ref 20) in
  Obj.set_raw_field cell 0 (Nativeint.add (Obj.raw_field cell 0) 2n);
  show "%d %b" !(Obj.obj cell : int ref) (Obj.add_offset cell 0l == cell);
  show "%d" (Obj.Closure.info (Sys.opaque_identity (Obj.repr (fun x -> x + 1)))).arity;
  let copy, next = Obj.unmarshal (Obj.marshal (Obj.repr "text")) 0 in
  show "%s %d" (Obj.obj copy) next

let () =
  let module E = Obj.Ephemeron in
  let e = E.create 2 and key = Obj.repr (ref 1) in
  E.set_key e 1 key;
  E.set_data e (Obj.repr (ref 2));
  Gc.full_major ();
  show "%d %b %b %b" (E.length e) (E.check_key e 0) (E.check_key e 1) (E.check_data e);
  ignore (Sys.opaque_identity key)

module Number = struct
  type t = int

  let equal = ( = )
  let hash = Hashtbl.hash
end

(* The order of the bindings, through growth and replacement. *)
module Order (Table : Ephemeron.S) = struct
  let show key_of =
    let table = Table.create 1 in
    for n = 0 to 79 do Table.add table (key_of n) n done;
    for n = 0 to 9 do Table.replace table (key_of (7 * n)) (-n); Table.remove table (key_of n) done;
    show "%s" (Table.fold (fun _ n rest -> string_of_int n ^ " " ^ rest) table "")
end

module Generic = Ephemeron.GenHashTable.MakeSeeded (struct
    type t = int
    type 'a container = (int * 'a) ref

    let hash _ = Hashtbl.hash
    let equal c key : Ephemeron.GenHashTable.equal = if fst !c = key then ETrue else EFalse
    let create key data = ref (key, data)
    let get_key c = Some (fst !c)
    let get_data c = Some (snd !c)
    let set_key_data c key data = c := (key, data)
    let check_key _ = true
  end)

module One = Order (Ephemeron.K1.Make (Number))
module Two = Order (Ephemeron.K2.Make (Number) (Number))
module Many = Order (Ephemeron.Kn.Make (Number))
module Any = Order (struct include Generic let create size = create size end)

let () = One.show Fun.id; Two.show (fun n -> n, n / 3); Many.show (fun n -> [| n; 1 |]); Any.show Fun.id
