(* What every random program starts with: the types that the grammar speaks of,
   the inputs, and the digest of all that a program shows. With any argument on
   the command line, each number is printed as it enters the digest. *)

type vec = { x : float; y : float }
type tally = { mutable sum : float; mutable peak : float }
type 'a cell = { mutable item : 'a; mutable hits : int; id : int }
type 'a tree = Leaf | Stub | One of 'a | Fork of 'a tree * 'a * 'a tree
type 'a node = Nil | Node of { key : 'a; mutable count : int }
type 'a tagged = [ `Off | `On of 'a | `Both of 'a * int ]
type 'a box = { unbox : 'a } [@@unboxed]
type 'a wrap = Wrap of 'a [@@unboxed]
type some_pair = Some_pair : ('a * 'b) -> some_pair [@@unboxed]
type some_list = Some_list : 'a list -> some_list [@@unboxed]
type some_array = Some_array : 'a array -> some_array [@@unboxed]

type _ kind =
  | Int : int kind
  | Real : float kind
  | Long : int64 kind
  | Text : string kind
  | Array_of : 'a kind -> 'a array kind
  | Other : 'a kind

type dynamic = Dynamic : 'a kind * 'a -> dynamic
type (_, _) equal = Equal : ('a, 'a) equal

module type VALUE = sig
  type t
  val v : t
  val f : t -> t
end

type 'a packed = (module VALUE with type t = 'a)

class type ['a] thing = object ('self)
  method get : 'a
  method put : 'a -> unit
  method copy : 'self
end

class ['a] holder (first : 'a) : ['a] thing = object
  val mutable held = first
  method get = held
  method put a = held <- a
  method copy = {< >}
end

exception Stop
exception Code of int

(* A growable array, whose spare slots hold a dummy. *)
module Vector : sig
  type 'a t
  val create : unit -> 'a t
  val push : 'a t -> 'a -> 'a t
  val get : 'a t -> int -> 'a
  val size : 'a t -> int
end = struct
  type 'a t = { mutable slots : 'a array; mutable size : int }

  let create () = { slots = Array.make 2 (Obj.magic 0); size = 0 }
  let size v = v.size
  let get v i = if i < v.size then v.slots.(i) else raise Not_found

  let push v item =
    if v.size = 8 then v.size <- 0;
    if v.size = Array.length v.slots then begin
      let larger = Array.make (2 * v.size) (Obj.magic 0) in
      Array.blit v.slots 0 larger 0 v.size;
      v.slots <- larger
    end;
    v.slots.(v.size) <- item;
    v.size <- v.size + 1;
    v
end

type 'a vector = 'a Vector.t

let rec take n = function
  | a :: rest when n > 0 -> a :: take (n - 1) rest
  | _ -> []

let rec fold_tree f acc = function
  | Leaf | Stub -> acc
  | One a -> f acc a
  | Fork (l, a, r) -> fold_tree f (f (fold_tree f acc l) a) r

let cut s = if String.length s > 10 then String.sub s 0 10 else s
let round x = if abs_float x < 1e9 then int_of_float x else 0
let twice f a = f (f a)
let compose f g a = f (g a)
let return a state = (a, state)
let bind m f state = let a, state = m state in f a state
let cast : type a b. (a, b) equal -> a -> b = fun Equal a -> a
let[@inline never] stop n = if n land 7 = 0 then raise (Code n) else n
let[@inline never] fail n = raise (Code (List.length (take 1 [ n; n ]) + n))

let rec deep n l =
  if n <= 0 then List.hd l else List.hd l + deep (n - 1) (n :: l)

(* The digest *)

let digest = ref 0
let is_verbose = Array.length Sys.argv > 1

let[@inline never] note n =
  if is_verbose then print_endline (string_of_int n);
  let mixed = (!digest lxor n) * 0x2545F4914F6CDD1D in
  digest := (mixed lxor (mixed lsr 29)) + 1

let trace n = note n; n

let note_long n =
  note (Int64.to_int n);
  note (Int64.to_int (Int64.shift_right n 63))

(* The bits of a nan depend on the order of a machine's operands. *)
let note_float x = if x = x then note_long (Int64.bits_of_float x) else note 1

(* Obj.obj is an unchecked cast, which would weaken every shape in the file. *)
let int_of_immediate v =
  Nativeint.(to_int (shift_right (Obj.raw_field (Obj.repr (ref v)) 0) 1))

let float_of_box v = Obj.double_field (Obj.repr [| v |]) 0

(* It follows the layout, so that is compared too. *)
let[@inline never] rec note_value v =
  if Obj.is_int v then note (int_of_immediate v)
  else
    let tag = Obj.tag v in
    if tag = Obj.double_tag then note_float (float_of_box v)
    else if tag = Obj.string_tag then note (Hashtbl.hash v)
    else if tag = Obj.custom_tag then
      note (Hashtbl.hash (Marshal.to_string v []))
    else begin
      note tag;
      for i = 0 to Obj.size v - 1 do
        if tag = Obj.double_array_tag then note_float (Obj.double_field v i)
        else note_value (Obj.field v i)
      done
    end

let show a = note_value (Obj.repr a)

(* The inputs *)

(* Else the optimiser would copy what follows for each program, and put the
   program's code under the handler of [repeat]. *)
let call f = Sys.opaque_identity f ()

module Input = struct
  let state = ref 0

  let below bound =
    state := (!state * 0x27BB2EE687B0B0FD) + 3037000493;
    (!state lsr 30) mod bound

  let one_of choices = choices.(below (Array.length choices))

  (* Each run has a temper, so that some get far before an index is wrong. *)
  let wildness = ref 0
  let usual_length = ref 0
  let last = ref 0

  (* What the program could change, to be shown after each run. *)
  let watched : Obj.t list ref = ref []
  let watch a = watched := Obj.repr a :: !watched; a

  let edges =
    [| max_int; min_int; max_int - 1; min_int + 1; 1 lsl 61; -1 lsl 61;
       1 lsl 31; (1 lsl 31) - 1; -1 lsl 31; 1 lsl 32; 255; 256; -1; 0 |]

  let[@inline never] int () =
    last :=
      (match below (1 + !wildness) with
       | 0 -> below 4
       | 1 | 2 -> below 12 - 2
       | 3 -> !last + below 3 - 1
       | 4 -> below 80 - 40
       | 5 -> (2 * !last) + below 4 - 1
       | 6 | 7 -> one_of edges
       | _ -> !state asr below 40);
    !last

  let length () = if below 5 < !wildness then below 9 else !usual_length
  let subscript () = if below 8 = 0 then int () else below (2 + !wildness)
  let[@inline never] bool () = below 2 = 0
  let[@inline never] char () = Char.unsafe_chr (int () land 255)

  let[@inline never] float () =
    if below 16 >= !wildness then float (int ()) /. 2.
    else one_of [| nan; infinity; neg_infinity; -0.; 0.1; 1e308; 5e-324 |]

  let[@inline never] int64 () =
    let n = Int64.of_int (int ()) in
    if below 16 >= !wildness then n else Int64.(add (add n n) (of_int (below 2)))

  let[@inline never] int32 () = Int64.to_int32 (int64 ())
  let[@inline never] nativeint () = Int64.to_nativeint (int64 ())
  let[@inline never] string () = String.init (length ()) (fun _ -> char ())
  let[@inline never] bytes () = watch (Bytes.of_string (string ()))
  let[@inline never] vec () = { x = float (); y = float () }
  let[@inline never] tally () = watch { sum = float (); peak = float () }
  let[@inline never] pair a b () = (call a, call b)
  let[@inline never] ref a () = watch (ref (call a))
  let[@inline never] cell a () = watch { item = call a; hits = int (); id = 0 }
  let[@inline never] array a () = watch (Array.init (length ()) (fun _ -> call a))
  let[@inline never] list a () = List.init (below 4) (fun _ -> call a)
  let[@inline never] option a () = if below 3 = 0 then None else Some (call a)
  let[@inline never] box a () = { unbox = call a }
  let[@inline never] wrap a () = Wrap (call a)

  let[@inline never] rec tree a () =
    match below 5 with
    | 0 -> Leaf
    | 1 -> Stub
    | 2 -> One (call a)
    | _ -> Fork (tree a (), call a, Leaf)

  let[@inline never] node a () =
    if below 4 = 0 then Nil else watch (Node { key = call a; count = int () })

  let[@inline never] tagged a () : _ tagged =
    match below 3 with 0 -> `Off | 1 -> `On (call a) | _ -> `Both (call a, int ())

  let[@inline never] vector a () =
    watch (List.fold_left Vector.push (Vector.create ()) (list a ()))

  let[@inline never] rec dynamic () =
    match below 6 with
    | 0 | 1 -> Dynamic (Int, int ())
    | 2 -> Dynamic (Real, float ())
    | 3 -> Dynamic (Long, int64 ())
    | 4 -> Dynamic (Text, string ())
    | _ -> Dynamic (Array_of Real, array float ())

  let[@inline never] some_pair () =
    let (Dynamic (_, a)) = dynamic () in
    let (Dynamic (_, b)) = dynamic () in
    Some_pair (a, b)

  let[@inline never] some_list () =
    let (Dynamic (_, a)) = dynamic () in
    Some_list (take (below 3) [ a; a ])

  let[@inline never] some_array () =
    let (Dynamic (_, a)) = dynamic () in
    watch (Some_array (Array.make (below 3) a))
end

(* Running *)

let[@inline never] repeat f =
  for run = 0 to 53 do
    Input.wildness := run mod 9;
    Input.usual_length := 3 + Input.below 4;
    Input.watched := [];
    (try call f with
     | Code n -> note n
     | Invalid_argument why | Failure why -> show why
     | Stop -> note 1
     | Division_by_zero -> note 2
     | Not_found -> note 3);
    show !Input.watched
  done

(* These spare a program the code that fetches its inputs. *)
let[@inline never] on_values a b f =
  let f = Sys.opaque_identity f in
  repeat (fun () -> show (f (call a) (call b) (Input.int ())))

let[@inline never] on_arrays a b c f =
  let f = Sys.opaque_identity f in
  repeat (fun () ->
      let open Input in
      show (f (array a ()) (array b ()) (call c) (subscript ()) (int ())))

let[@inline never] start seed =
  digest := 0;
  Input.state := seed;
  Input.last := 0

let[@inline never] finish seed =
  print_endline (string_of_int seed ^ " " ^ string_of_int !digest)
