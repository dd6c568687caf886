type _ tag = Int : int tag | Text : string tag | Flag : bool tag
type point = { x : int; visible : bool }
type never = |

let same (type a) (a : a tag) (b : a tag) =
  match (a, b) with Int, Int -> 0 | Text, Text -> 1
let complete (tag : int tag) = match tag with Int -> 0
let infallible (result : (int, never) result) = match result with Ok n -> n
let letter = function 'a' .. 'z' -> 0
let shown = function { visible = true; _ } -> 0
let pair = function [||] -> 0 | [| _ |] -> 1
let word = function "" -> 0
let tag (v : [ `On | `Off of int ]) = match v with `On -> 0
