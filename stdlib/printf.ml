open CamlinternalFormatBasics
open CamlinternalPrint

let kfprintf k channel (Format (items, _)) =
  make_printf (fun acc -> output_acc channel acc; k channel) End_of_acc items

let kbprintf k buffer (Format (items, _)) =
  make_printf (fun acc -> bufput_acc buffer acc; k buffer) End_of_acc items

let ksprintf k (Format (items, _)) =
  make_printf (fun acc -> k (string_of_acc acc)) End_of_acc items

let fprintf channel (Format (items, _)) =
  make_printf (output_acc channel) End_of_acc items

let bprintf buffer (Format (items, _)) =
  make_printf (bufput_acc buffer) End_of_acc items

let sprintf (Format (items, _)) = make_printf string_of_acc End_of_acc items
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let ikfprintf k target (Format (items, _)) = make_iprintf k target items
let ifprintf target format = ikfprintf ignore target format
let ikbprintf = ikfprintf
let ibprintf = ifprintf
let kprintf = ksprintf
