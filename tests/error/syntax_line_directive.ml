# 40 "parser.mly"

let x =	(1 +)
