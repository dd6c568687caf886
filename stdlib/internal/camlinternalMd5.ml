let block_length = 64

(* The integer part of 2^32 |sin i|, for i from 1. *)
let sines = [|
  0xd76aa478l; 0xe8c7b756l; 0x242070dbl; 0xc1bdceeel;
  0xf57c0fafl; 0x4787c62al; 0xa8304613l; 0xfd469501l;
  0x698098d8l; 0x8b44f7afl; 0xffff5bb1l; 0x895cd7bel;
  0x6b901122l; 0xfd987193l; 0xa679438el; 0x49b40821l;
  0xf61e2562l; 0xc040b340l; 0x265e5a51l; 0xe9b6c7aal;
  0xd62f105dl; 0x02441453l; 0xd8a1e681l; 0xe7d3fbc8l;
  0x21e1cde6l; 0xc33707d6l; 0xf4d50d87l; 0x455a14edl;
  0xa9e3e905l; 0xfcefa3f8l; 0x676f02d9l; 0x8d2a4c8al;
  0xfffa3942l; 0x8771f681l; 0x6d9d6122l; 0xfde5380cl;
  0xa4beea44l; 0x4bdecfa9l; 0xf6bb4b60l; 0xbebfbc70l;
  0x289b7ec6l; 0xeaa127fal; 0xd4ef3085l; 0x04881d05l;
  0xd9d4d039l; 0xe6db99e5l; 0x1fa27cf8l; 0xc4ac5665l;
  0xf4292244l; 0x432aff97l; 0xab9423a7l; 0xfc93a039l;
  0x655b59c3l; 0x8f0ccc92l; 0xffeff47dl; 0x85845dd1l;
  0x6fa87e4fl; 0xfe2ce6e0l; 0xa3014314l; 0x4e0811a1l;
  0xf7537e82l; 0xbd3af235l; 0x2ad7d2bbl; 0xeb86d391l;
|]

let initial_chain () =
  Bytes.of_string
    "\x01\x23\x45\x67\x89\xab\xcd\xef\xfe\xdc\xba\x98\x76\x54\x32\x10"

let[@inline] mix round b c d =
  let open Int32 in
  match round with
  | 0 -> logxor d (logand b (logxor c d))
  | 1 -> logxor c (logand d (logxor b c))
  | 2 -> logxor b (logxor c d)
  | _ -> logxor c (logor b (lognot d))

let[@inline] word_index round step =
  match round with
  | 0 -> step
  | 1 -> (5 * step + 1) land 15
  | 2 -> (3 * step + 5) land 15
  | _ -> (7 * step) land 15

let[@inline] rotate x count =
  Int32.logor (Int32.shift_left x count)
    (Int32.shift_right_logical x (32 - count))

let[@inline] add_to chain at x =
  Bytes.set_int32_le chain at (Int32.add (Bytes.get_int32_le chain at) x)

let absorb_block chain data start =
  let a = ref (Bytes.get_int32_le chain 0) in
  let b = ref (Bytes.get_int32_le chain 4) in
  let c = ref (Bytes.get_int32_le chain 8) in
  let d = ref (Bytes.get_int32_le chain 12) in
  let[@inline] step round index count a b c d =
    let word = Bytes.get_int32_le data (start + 4 * word_index round index) in
    let input = Int32.add a (Int32.add word sines.(16 * round + index)) in
    Int32.add b (rotate (Int32.add input (mix round b c d)) count) in
  let[@inline] run round first second third fourth =
    for group = 0 to 3 do
      a := step round (4 * group) first !a !b !c !d;
      d := step round (4 * group + 1) second !d !a !b !c;
      c := step round (4 * group + 2) third !c !d !a !b;
      b := step round (4 * group + 3) fourth !b !c !d !a
    done in
  run 0 7 12 17 22;
  run 1 5 9 14 20;
  run 2 4 11 16 23;
  run 3 6 10 15 21;
  add_to chain 0 !a;
  add_to chain 4 !b;
  add_to chain 8 !c;
  add_to chain 12 !d

type state = { chain : bytes; block : bytes; mutable total : int }

let create () =
  { chain = initial_chain (); block = Bytes.create block_length; total = 0 }

let[@inline] filled state = state.total land (block_length - 1)

let rec add state data start length =
  let room = block_length - filled state in
  let count = Int.min length room in
  if count = block_length then absorb_block state.chain data start
  else begin
    Bytes.blit data start state.block (filled state) count;
    if count = room then absorb_block state.chain state.block 0
  end;
  state.total <- state.total + count;
  if count < length then add state data (start + count) (length - count)

let finish state =
  let { chain; block; total } = state and next = filled state + 1 in
  Bytes.set block (next - 1) '\x80';
  Bytes.fill block next (block_length - next) '\000';
  if next + 8 > block_length then begin
    absorb_block chain block 0;
    Bytes.fill block 0 block_length '\000'
  end;
  let bits = Int64.mul (Int64.of_int total) 8L in
  Bytes.set_int64_le block (block_length - 8) bits;
  absorb_block chain block 0;
  Bytes.unsafe_to_string chain
