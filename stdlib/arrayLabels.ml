include Array

let init n ~f = init n f
let make_matrix ~dimx ~dimy x = make_matrix dimx dimy x
let create_matrix ~dimx ~dimy x = create_matrix dimx dimy x
[@@fecho.before "5.0"] [@@fecho.kept]
let sub array ~pos ~len = sub array pos len
let fill array ~pos ~len x = fill array pos len x
let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
let iter ~f array = iter f array
let iteri ~f array = iteri f array
let map ~f array = map f array
let mapi ~f array = mapi f array
let fold_left ~f ~init array = fold_left f init array
let fold_left_map ~f ~init array = fold_left_map f init array
let fold_right ~f array ~init = fold_right f array init
let iter2 ~f array1 array2 = iter2 f array1 array2
let map2 ~f array1 array2 = map2 f array1 array2
let for_all ~f array = for_all f array
let exists ~f array = exists f array
let for_all2 ~f array1 array2 = for_all2 f array1 array2
let exists2 ~f array1 array2 = exists2 f array1 array2
let mem x ~set = mem x set
let memq x ~set = memq x set
let find_opt ~f array = find_opt f array
let find_map ~f array = find_map f array
let sort ~cmp array = sort cmp array
let stable_sort ~cmp array = stable_sort cmp array
let fast_sort ~cmp array = fast_sort cmp array
let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f [@@fecho.since "5.2"]
let map_inplace ~f array = map_inplace f array [@@fecho.since "5.1"]
let mapi_inplace ~f array = mapi_inplace f array [@@fecho.since "5.1"]
let find_index ~f array = find_index f array [@@fecho.since "5.1"]
let find_mapi ~f array = find_mapi f array [@@fecho.since "5.1"]
