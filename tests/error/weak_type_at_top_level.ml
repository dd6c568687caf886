let lengths = List.map List.length
