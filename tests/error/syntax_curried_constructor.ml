let t = Node left right
