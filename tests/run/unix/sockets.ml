open Unix

let attempt name f =
  match f () with
  | () -> Printf.printf "%s: ok\n" name
  | exception e -> Printf.printf "%s: %s\n" name (Printexc.to_string e)

let describe = function
  | ADDR_UNIX path -> "local " ^ path
  | ADDR_INET (address, _) -> string_of_inet_addr address

let buffer = Bytes.create 64
let received count = Bytes.sub_string buffer 0 count

let converse address =
  let listener = socket (domain_of_sockaddr address) SOCK_STREAM 0 in
  bind listener address;
  listen listener 1;
  let input, output = open_connection (getsockname listener) in
  let server, peer = accept ~cloexec:true listener in
  print_endline (describe peer);
  print_endline (describe (getpeername (descr_of_in_channel input)));
  output_string output "question";
  flush output;
  shutdown_connection input;
  print_endline (received (recv server buffer 0 3 [ MSG_PEEK ]));
  print_endline (received (recv server buffer 0 64 []));
  Printf.printf "%d\n" (recv server buffer 0 64 []);
  ignore (send_substring server "answer\n" 0 7 []);
  print_endline (input_line input);
  close_in input;
  List.iter close [ server; listener ]

let () =
  let loopback = ADDR_INET (inet_addr_loopback, 0) in
  converse loopback;
  converse (ADDR_UNIX "socket");
  attempt "refused" (fun () -> ignore (open_connection (ADDR_UNIX "socket")));
  unlink "socket";
  (try bind (socket PF_UNIX SOCK_STREAM 0) (ADDR_UNIX (String.make 200 'a'))
   with Unix_error (ENAMETOOLONG, _, _) -> print_endline "too long");
  let fd = socket PF_INET SOCK_DGRAM 0 in
  bind fd loopback;
  ignore (sendto_substring fd "datagram" 4 4 [] (getsockname fd));
  let count, sender = recvfrom fd buffer 0 64 [] in
  Printf.printf "%s %b\n" (received count) (sender = getsockname fd);
  attempt "channel" (fun () -> ignore (in_channel_of_descr fd));
  setsockopt_float fd SO_RCVTIMEO 0.02;
  Printf.printf "%g\n" (getsockopt_float fd SO_RCVTIMEO);
  attempt "timeout" (fun () -> ignore (recv fd buffer 0 1 []));
  attempt "range" (fun () -> ignore (recv fd buffer 60 5 []));
  let left, right = socketpair PF_UNIX SOCK_DGRAM 0 in
  ignore (UnixLabels.send_substring left ~buf:"pair" ~pos:0 ~len:4 ~mode:[]);
  let count, sender = recvfrom right buffer 0 64 [] in
  print_endline (received count ^ " " ^ describe sender);
  let fd = socket PF_INET SOCK_STREAM 0 in
  List.iter
    (fun option ->
       let before = getsockopt fd option in
       setsockopt fd option true;
       Printf.printf "%b %b\n" before (getsockopt fd option))
    [ SO_REUSEADDR; SO_KEEPALIVE; TCP_NODELAY; SO_REUSEPORT ];
  setsockopt_optint fd SO_LINGER (Some 3);
  setsockopt_int fd SO_RCVLOWAT 5;
  Printf.printf "%b %d %b\n"
    (getsockopt_optint fd SO_LINGER = Some 3)
    (getsockopt_int fd SO_RCVLOWAT)
    (getsockopt_error fd = None);
  attempt "getpeername" (fun () -> ignore (getpeername fd));
  getaddrinfo "127.0.0.1" "80" [ AI_NUMERICHOST; AI_SOCKTYPE SOCK_STREAM ]
  |> List.iter (fun { ai_family; ai_protocol; ai_addr; _ } ->
      let { ni_hostname; ni_service } =
        getnameinfo ai_addr [ NI_NUMERICHOST; NI_NUMERICSERV ] in
      Printf.printf "%b %d %s %s\n" (ai_family = PF_INET) ai_protocol
        ni_hostname ni_service);
  Printf.printf "%d\n"
    (List.length (getaddrinfo "localhost" "" [ AI_NUMERICHOST ]));
  print_endline (string_of_inet_addr (gethostbyname "127.0.0.1").h_addr_list.(0));
  attempt "getprotobyname" (fun () -> ignore (getprotobyname "no such"));
  attempt "getservbyname" (fun () -> ignore (getservbyname "no such" "tcp"))

let () =
  let address = ADDR_UNIX "server" in
  flush_all ();
  match fork () with
  | 0 ->
    establish_server
      (fun input output -> Printf.fprintf output "<%s>\n" (input_line input))
      address
  | server ->
    let rec connect () =
      try open_connection address
      with Unix_error _ -> sleepf 0.005; connect ()
    in
    List.iter
      (fun request ->
         let input, output = connect () in
         Printf.fprintf output "%s\n%!" request;
         print_endline (input_line input))
      [ "one"; "two" ];
    kill server Sys.sigkill;
    unlink "server"
