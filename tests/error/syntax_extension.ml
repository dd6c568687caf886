let%lwt x = 1
