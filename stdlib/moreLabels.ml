let unlabelled f key data = f ~key ~data

module Hashtbl = struct
  include Hashtbl

  module type S = CamlinternalLabelsSignature.Hashtbl
  module type SeededS = CamlinternalLabelsSignature.SeededHashtbl

  module Labelled (Table : Hashtbl.S) = struct
    include Table

    let add table ~key ~data = add table key data
    let replace table ~key ~data = replace table key data
    let iter ~f table = iter (unlabelled f) table

    let filter_map_inplace ~f table =
      filter_map_inplace (unlabelled f) table

    let fold ~f table ~init = fold (unlabelled f) table init
  end

  module Make (H : HashedType) = Labelled (Hashtbl.Make (H))

  module MakeSeeded (H : SeededHashedType) = struct
    module Table = Hashtbl.MakeSeeded (H)

    include Labelled (struct
        include Table

        let create size = create size
      end)

    let create = Table.create
  end

  let add table ~key ~data = add table key data
  let replace table ~key ~data = replace table key data
  let iter ~f table = iter (unlabelled f) table

  let filter_map_inplace ~f table =
    filter_map_inplace (unlabelled f) table

  let fold ~f table ~init = fold (unlabelled f) table init
end

module Map = struct
  module type OrderedType = Map.OrderedType
  module type S = CamlinternalLabelsSignature.Map

  module Make (Ord : OrderedType) = struct
    include Map.Make (Ord)

    let add ~key ~data map = add key data map
    let update ~key ~f map = update key f map
    let merge ~f map1 map2 = merge f map1 map2
    let union ~f map1 map2 = union f map1 map2
    let compare ~cmp map1 map2 = compare cmp map1 map2
    let equal ~cmp map1 map2 = equal cmp map1 map2
    let iter ~f map = iter (unlabelled f) map
    let fold ~f map ~init = fold (unlabelled f) map init
    let for_all ~f map = for_all f map
    let exists ~f map = exists f map
    let filter ~f map = filter f map
    let filter_map ~f map = filter_map f map
    let partition ~f map = partition f map
    let find_first ~f map = find_first f map
    let find_first_opt ~f map = find_first_opt f map
    let find_last ~f map = find_last f map
    let find_last_opt ~f map = find_last_opt f map
    let map ~f source = map f source
    let mapi ~f map = mapi f map
    let add_to_list ~key ~data map = add_to_list key data map
    [@@fecho.since "5.1"]
  end
end

module Set = struct
  module type OrderedType = Set.OrderedType
  module type S = CamlinternalLabelsSignature.Set

  module Make (Ord : OrderedType) = struct
    include Set.Make (Ord)

    let iter ~f set = iter f set
    let map ~f set = map f set
    let fold ~f set ~init = fold f set init
    let for_all ~f set = for_all f set
    let exists ~f set = exists f set
    let filter ~f set = filter f set
    let filter_map ~f set = filter_map f set
    let partition ~f set = partition f set
    let find_first ~f set = find_first f set
    let find_first_opt ~f set = find_first_opt f set
    let find_last ~f set = find_last f set
    let find_last_opt ~f set = find_last_opt f set
  end
end
