type state = {
  chain : bytes;  (* Eight words. *)
  work : bytes;  (* Sixteen. *)
  block : bytes;  (* Held back until more follows, as the last is special. *)
  mutable filled : int;
  mutable total : int64;
  digest_length : int;
}

let block_length = 128

(* The fractions of the square roots of the first eight primes. *)
let roots = [|
  0x6a09e667f3bcc908L; 0xbb67ae8584caa73bL; 0x3c6ef372fe94f82bL;
  0xa54ff53a5f1d36f1L; 0x510e527fade682d1L; 0x9b05688c2b3e6c1fL;
  0x1f83d9abfb41bd6bL; 0x5be0cd19137e2179L;
|]

(* The order in which each round reads the words of a block. *)
let schedule = [|
  "0123456789abcdef"; "ea489fd61c02b753"; "b8c052fdae367194";
  "7931dcbe265a40f8"; "905724afe1bc683d"; "2c6a0b834d75fe19";
  "c51fed4a0763928b"; "db7ec13950f4862a"; "6fe9b308c2d714a5";
  "a2847615fb9e3cd0";
|]

let[@inline] get words i = Bytes.get_int64_le words (8 * i)
let[@inline] set words i x = Bytes.set_int64_le words (8 * i) x
let[@inline] flip words i mask = set words i (Int64.logxor (get words i) mask)

let create digest_length =
  let chain = Bytes.create 64 in
  Array.iteri (set chain) roots;
  flip chain 0 (Int64.of_int (0x01010000 + digest_length));
  { chain; work = Bytes.create 128; block = Bytes.create block_length;
    filled = 0; total = 0L; digest_length }

let[@inline] rotated_difference x y by =
  let z = Int64.logxor x y in
  Int64.logor (Int64.shift_right_logical z by) (Int64.shift_left z (64 - by))

let mix_round { work; block; _ } order =
  let[@inline] mix step ia ib ic id =
    let[@inline] word n = get block (Camlinternal.digit_value order.[n]) in
    let a = Int64.add (Int64.add (get work ia) (word step)) (get work ib) in
    let d = rotated_difference (get work id) a 32 in
    let c = Int64.add (get work ic) d in
    let b = rotated_difference (get work ib) c 24 in
    let a = Int64.add (Int64.add a (word (step + 1))) b in
    let d = rotated_difference d a 16 in
    let c = Int64.add c d in
    set work ia a;
    set work ib (rotated_difference b c 63);
    set work ic c;
    set work id d
  in
  for i = 0 to 3 do mix (2 * i) i (4 + i) (8 + i) (12 + i) done;
  for i = 0 to 3 do
    let[@inline] diagonal row = (4 * row) + ((i + row) land 3) in
    mix (8 + (2 * i)) i (diagonal 1) (diagonal 2) (diagonal 3)
  done

let compress state ~is_last =
  let { chain; work; _ } = state in
  state.total <- Int64.add state.total (Int64.of_int state.filled);
  state.filled <- 0;
  for i = 0 to 7 do set work i (get chain i); set work (8 + i) roots.(i) done;
  flip work 12 state.total;
  if is_last then flip work 14 (-1L);
  for round = 0 to 11 do mix_round state schedule.(round mod 10) done;
  for i = 0 to 7 do
    flip chain i (Int64.logxor (get work i) (get work (8 + i)))
  done

let rec add state data start length =
  if length > 0 then begin
    if state.filled = block_length then compress state ~is_last:false;
    let count = Int.min length (block_length - state.filled) in
    Bytes.blit data start state.block state.filled count;
    state.filled <- state.filled + count;
    add state data (start + count) (length - count)
  end

let finish state =
  Bytes.fill state.block state.filled (block_length - state.filled) '\000';
  compress state ~is_last:true;
  Bytes.sub_string state.chain 0 state.digest_length
