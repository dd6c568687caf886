module A : sig val size : int end = struct
  let size = missing_size
end

module B = struct
  let twice = A.size * 2
  let label = missing_label
end
