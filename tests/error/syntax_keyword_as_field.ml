type range = { from : int; to : int }
