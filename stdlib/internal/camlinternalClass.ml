module Names = Map.Make (String)

type layout = {
  mutable size : int;
  mutable table : Obj.t;
  mutable initializers : (Obj.t -> unit) list; (* The latest first. *)
}

type scope = {
  layout : layout;
  mutable variables : int Names.t;
  mutable methods : Obj.t ref Names.t;
}

let empty layout = { layout; variables = Names.empty; methods = Names.empty }
let create () = empty { size = 2; table = Obj.repr (); initializers = [] }

let new_slot { layout; _ } =
  layout.size <- layout.size + 1;
  layout.size - 1

let variable scope name =
  match Names.find_opt name scope.variables with
  | Some slot -> slot
  | None ->
    let slot = new_slot scope in
    scope.variables <- Names.add name slot scope.variables;
    slot

let method_cell scope name =
  match Names.find_opt name scope.methods with
  | Some cell -> cell
  | None ->
    let cell = ref (Obj.repr ()) in
    scope.methods <- Names.add name cell scope.methods;
    cell

let of_parent heir variables methods =
  let share find =
    List.fold_left (fun shared name -> Names.add name (find heir name) shared)
      Names.empty
  in
  let variables = share variable variables in
  { layout = heir.layout; variables; methods = share method_cell methods }

let freeze scope frozen =
  Names.iter
    (fun name cell -> method_cell frozen name := !cell)
    scope.methods

let add_initializer { layout; _ } f =
  layout.initializers <- f :: layout.initializers

let set_table { layout; _ } table = layout.table <- table

let start_object { layout; _ } given =
  if Obj.is_block given then given
  else begin
    let self = Obj.new_block Obj.object_tag layout.size in
    Obj.set_field self 0 layout.table;
    Obj.set_field self 1 (Obj.repr (CamlinternalOO.new_id ()));
    self
  end

let rec initialize self = function
  | [] -> ()
  | latest :: earlier -> initialize self earlier; latest self

let finish_object { layout; _ } given self =
  if Obj.is_int given then initialize self layout.initializers
