open CamlinternalFormatBasics

type device = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type gap = string * int * string

type request =
  | Text of string
  | Mark of (unit -> string)
  | Open of block_type * int
  | Close
  | Hint of gap * gap
  | Newline
  | If_newline
  | Open_table
  | Close_table
  | Set_tab
  | Next_tab of int * int

(* A request in the queue. The [extent] of a box is the width of its contents,
   and that of a hint reaches to the next hint of its box. *)
type item = {
  request : request;
  start : int;  (* The total width of all earlier requests. *)
  width : int;
  mutable extent : int;
  mutable next : item option;
}

(* A box being written. [room] runs from its indentation to the margin. *)
type box = { kind : block_type; room : int }

type t = {
  mutable device : device;
  mutable margin : int;
  mutable max_indent : int;
  mutable min_room : int;  (* What [max_indent] left when it was last set. *)
  mutable max_boxes : int;
  mutable ellipsis : string;
  (* Requests as they come. *)
  mutable first : item option;
  mutable last : item option;
  mutable unmeasured : item list;
  mutable requested : int;
  mutable depth : int;
  (* Requests as they are written. *)
  mutable written : int;
  mutable boxes : box list;
  mutable tables : int list list;  (* The stops of each, in order. *)
  mutable space_left : int;
  mutable indent : int;
  mutable line_is_empty : bool;
}

let unlimited = 1_000_000_010
let unknown = -1

(* {1 Writing} *)

let column t = t.margin - t.space_left
let write_raw t s = t.device.out_string s 0 (String.length s)

let write t width s =
  t.space_left <- t.space_left - width;
  write_raw t s;
  t.line_is_empty <- false

let write_if_any t s = if s <> "" then write t (String.length s) s

let stay_on_line t (before, spaces, after) =
  write_if_any t before;
  t.space_left <- t.space_left - spaces;
  t.device.out_spaces spaces;
  write_if_any t after

let start_line t room (before, offset, after) =
  write_if_any t before;
  t.device.out_newline ();
  t.line_is_empty <- true;
  t.indent <- Int.min t.max_indent (t.margin - room + offset);
  t.space_left <- t.margin - t.indent;
  t.device.out_indent t.indent;
  write_if_any t after

let no_gap = ("", 0, "")

(* A box may not start beyond [max_indent], if a new line would help. *)
let make_room_for_box t =
  match t.boxes with
  | [] -> t.device.out_newline ()
  | { kind = Pp_fits | Pp_hbox; _ } :: _ -> ()
  | { room; _ } :: _ -> if room > t.space_left then start_line t room no_gap

let enter_box t kind offset extent =
  if column t > t.max_indent then make_room_for_box t;
  let kind =
    if kind = Pp_vbox || extent > t.space_left then kind else Pp_fits in
  t.boxes <- { kind; room = t.space_left - offset } :: t.boxes

let must_break t box extent (before, offset, _) =
  let overflows = extent + String.length before > t.space_left in
  match box.kind with
  | Pp_hbox | Pp_fits -> false
  | Pp_vbox | Pp_hvbox -> true
  | Pp_hovbox -> overflows
  | Pp_box ->
    let reduces_indent = t.indent > t.margin - box.room + offset in
    not t.line_is_empty && (overflows || reduces_indent)

let move_to_tab t stops spaces offset =
  let here = column t in
  match List.find_opt (fun stop -> stop >= here) stops, stops with
  | Some stop, _ -> stay_on_line t ("", stop - here + spaces, "")
  | None, [] -> stay_on_line t ("", spaces, "")
  | None, first :: _ -> start_line t t.margin ("", first + offset, "")

let dequeue t item =
  t.first <- item.next;
  if item.next == None then t.last <- None

let drop_next t =
  match t.first with
  | None -> ()
  | Some item ->
    dequeue t item;
    t.written <- t.written - item.width;
    let refund = if item.extent = unknown then -item.start else item.extent in
    t.space_left <- t.space_left + refund

let perform t request extent =
  match request, t.boxes, t.tables with
  | Text s, _, _ -> write t extent s
  | Mark text, _, _ -> write_raw t (text ())
  | Open (kind, offset), _, _ -> enter_box t kind offset extent
  | Close, _ :: outer, _ -> t.boxes <- outer
  | Hint (fits, breaks), box :: _, _ ->
    if must_break t box extent breaks then start_line t box.room breaks
    else stay_on_line t fits
  | Newline, box :: _, _ -> start_line t box.room no_gap
  | Newline, [], _ -> t.device.out_newline ()
  | If_newline, _, _ -> if column t <> t.indent then drop_next t
  | Open_table, _, tables -> t.tables <- [] :: tables
  | Close_table, _, _ :: outer -> t.tables <- outer
  | Set_tab, _, stops :: outer ->
    t.tables <- List.merge Int.compare stops [ column t ] :: outer
  | Next_tab (spaces, offset), _, stops :: _ ->
    move_to_tab t stops spaces offset
  | (Close | Hint _), [], _ | (Close_table | Set_tab | Next_tab _), _, [] -> ()

(* Writes the requests that are measured, or that cannot fit any more. *)
let rec advance t =
  match t.first with
  | Some item
    when item.extent >= 0 || t.requested - t.written >= t.space_left ->
    dequeue t item;
    perform t item.request (if item.extent < 0 then unlimited else item.extent);
    t.written <- t.written + item.width;
    advance t
  | Some _ | None -> ()

(* {1 Measuring} *)

let enqueue t request width extent =
  let item = { request; start = t.requested; width; extent; next = None } in
  let link = Some item in
  (match t.last with
   | None -> t.first <- link
   | Some last -> last.next <- link);
  t.last <- link;
  t.requested <- t.requested + width;
  item

let submit t request width =
  ignore (enqueue t request width width);
  advance t

let is_box item = match item.request with Open _ -> true | _ -> false

(* Ends the extent of the latest unmeasured item, if it is of that sort. When
   that item has been written already, so have all before it. *)
let measure t ~box =
  match t.unmeasured with
  | [] -> ()
  | item :: earlier ->
    if item.start + item.width < t.written then t.unmeasured <- []
    else if is_box item = box then begin
      item.extent <- t.requested - item.start;
      t.unmeasured <- earlier
    end

let is_shown t = t.depth < t.max_boxes

let add_break t request width =
  if is_shown t then begin
    let item = enqueue t request width unknown in
    measure t ~box:false;
    t.unmeasured <- item :: t.unmeasured
  end

(* {1 Requests} *)

let text t width s = if is_shown t then submit t (Text s) width
let mark t text = ignore (enqueue t (Mark text) 0 0)

let open_box t kind offset =
  t.depth <- t.depth + 1;
  if is_shown t then
    t.unmeasured <- enqueue t (Open (kind, offset)) 0 unknown :: t.unmeasured
  else if t.depth = t.max_boxes then
    submit t (Text t.ellipsis) (String.length t.ellipsis)

let close_box t =
  if t.depth > 1 then begin
    if is_shown t then begin
      ignore (enqueue t Close 0 0);
      measure t ~box:false;
      measure t ~box:true
    end;
    t.depth <- t.depth - 1
  end

let hint t ~fits ~breaks =
  let before, spaces, after = fits in
  add_break t (Hint (fits, breaks))
    (String.length before + spaces + String.length after)

let force_newline t = if is_shown t then submit t Newline 0
let if_newline t = if is_shown t then submit t If_newline 0

let open_table t =
  t.depth <- t.depth + 1;
  if is_shown t then submit t Open_table 0

let close_table t =
  if t.depth > 1 && is_shown t then begin
    submit t Close_table 0;
    t.depth <- t.depth - 1
  end

let set_tab t = if is_shown t then submit t Set_tab 0
let next_tab t spaces offset = add_break t (Next_tab (spaces, offset)) spaces

(* Forgets what waits, and opens the box that holds everything. *)
let reset t =
  t.first <- None;
  t.last <- None;
  t.unmeasured <- [];
  t.requested <- 1;
  t.written <- 1;
  t.depth <- 0;
  t.boxes <- [];
  t.tables <- [];
  t.indent <- 0;
  t.space_left <- t.margin;
  open_box t Pp_hovbox 0

let finish t ~newline =
  while t.depth > 1 do close_box t done;
  t.requested <- unlimited;
  advance t;
  if newline then t.device.out_newline ();
  reset t

(* {1 Settings} *)

let no_device = {
  out_string = (fun _ _ _ -> ());
  out_flush = ignore;
  out_newline = ignore;
  out_spaces = ignore;
  out_indent = ignore;
}

let create make_device =
  let t = {
    device = no_device;
    margin = 78; max_indent = 68; min_room = 10;
    max_boxes = max_int; ellipsis = ".";
    first = None; last = None; unmeasured = []; requested = 0; depth = 0;
    written = 0; boxes = []; tables = [];
    space_left = 0; indent = 0; line_is_empty = true;
  } in
  t.device <- make_device t;
  reset t;
  t

let device t = t.device
let set_device t device = t.device <- device
let margin t = t.margin
let max_indent t = t.max_indent

let set_max_indent t limit =
  if limit > 1 && limit < t.margin then begin
    t.max_indent <- limit;
    t.min_room <- t.margin - limit;
    reset t
  end

let set_margin t margin =
  if margin >= 1 then begin
    t.margin <- Int.min margin (unlimited - 1);
    set_max_indent t
      (if t.max_indent <= t.margin then t.max_indent
       else Int.max (t.margin - t.min_room) (t.margin / 2))
  end

let max_boxes t = t.max_boxes
let set_max_boxes t limit = if limit > 1 then t.max_boxes <- limit
let is_at_max_boxes t = t.depth = t.max_boxes
let ellipsis t = t.ellipsis
let set_ellipsis t text = t.ellipsis <- text
