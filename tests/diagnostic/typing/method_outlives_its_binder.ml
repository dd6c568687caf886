let f x =
  (x : < m : 'a. 'a -> ('a * < m : 'c. 'c -> 'pair > as 'pair) > :> < m : 'a. 'a -> 'a * 'self > as 'self)
