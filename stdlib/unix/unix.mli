(** The system calls of POSIX. A path that holds a zero byte names no file. *)

(** {1 Errors} *)

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST
  | EFAULT | EFBIG | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK
  | ENAMETOOLONG | ENFILE | ENODEV | ENOENT | ENOEXEC | ENOLCK | ENOMEM
  | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM | EPIPE
  | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS
  | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT
  | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT
  | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL | ENETDOWN | ENETUNREACH
  | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN
  | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN
  | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int
  (** The error numbers of POSIX, and [EUNKNOWNERR] for any other. *)

exception Unix_error of error * string * string
(** What every function here raises when the system refuses: the error, the
    function's name, and its path if it has one, or else [""]. *)

val error_message : error -> string
(** The system's words for an error. *)

val handle_unix_error : ('a -> 'b) -> 'a -> 'b
(** [f x]; on [Unix_error], prints it and exits with status 2. *)

(** {1 The environment} *)

val environment : unit -> string array
(** Every variable, as ["NAME=value"]. *)

val unsafe_environment : unit -> string array
(** The same as {!environment}. *)

val getenv : string -> string
(** The value of a variable. @raise Not_found if it has none. *)

val unsafe_getenv : string -> string
(** The same as {!getenv}. *)

val putenv : string -> string -> unit
(** [putenv name value] sets a variable. *)

(** {1 Processes} *)

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
(** An exit status, or the signal that ended or stopped a process. *)

type wait_flag = WNOHANG | WUNTRACED
(** Return at once if no child has ended; report stopped children too. *)

val execv : string -> string array -> 'a
(** Replaces this process by a program, given its arguments from 0. *)

val execve : string -> string array -> string array -> 'a
(** As {!execv}, with a new environment. *)

val execvp : string -> string array -> 'a
(** As {!execv}, searching [PATH]. *)

val execvpe : string -> string array -> string array -> 'a
(** As {!execve}, searching this process's [PATH]. *)

val fork : unit -> int
(** Copies this process. Gives 0 in the child, and its id in the parent. *)

val wait : unit -> int * process_status
(** Waits until any child ends. *)

val waitpid : wait_flag list -> int -> int * process_status
(** Waits for that child; -1 is any, and 0 or less than -1 a group. *)

val system : string -> process_status
(** Runs a command with [/bin/sh], and waits for it. *)

val _exit : int -> 'a
(** Ends the process at once: no [at_exit] action runs, and nothing is
    flushed. *)

val getpid : unit -> int
(** This process's id. *)

val getppid : unit -> int
(** Its parent's id. *)

val nice : int -> int
(** Adds to the process's niceness, and gives the sum. *)

(** {1 Descriptors} *)

type file_descr
(** An open file, pipe, socket or terminal. *)

val stdin : file_descr
(** Descriptor 0. *)

val stdout : file_descr
(** Descriptor 1. *)

val stderr : file_descr
(** Descriptor 2. *)

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC
  | O_EXCL | O_NOCTTY | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE
  | O_CLOEXEC | O_KEEPEXEC
  (** As for C's [open]. [O_KEEPEXEC] is the default, and [O_SHARE_DELETE] does
      nothing. *)

type file_perm = int
(** Permission bits, such as [0o644]. *)

val openfile : string -> open_flag list -> file_perm -> file_descr
(** Opens a file. The permissions are for one that it creates. *)

val close : file_descr -> unit
(** Closes a descriptor. *)

val fsync : file_descr -> unit
(** Waits until what was written is on the disk. *)

val read : file_descr -> bytes -> int -> int -> int
(** [read fd bytes start length] gives how many bytes came; 0 at the end. *)

val read_bigarray :
  file_descr ->
  (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int
[@@fecho.since "5.2"]
(** As {!read}, into a big array. *)

val write : file_descr -> bytes -> int -> int -> int
(** Writes the whole range. A descriptor that does not block may take less: the
    result says how much. *)

val write_bigarray :
  file_descr ->
  (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int
[@@fecho.since "5.2"]
(** As {!write}, from a big array. *)

val single_write : file_descr -> bytes -> int -> int -> int
(** As {!write}, with one system call, so that an error means that nothing was
    written. *)

val write_substring : file_descr -> string -> int -> int -> int
(** As {!write}, from a string. *)

val single_write_substring : file_descr -> string -> int -> int -> int
(** As {!single_write}, from a string. *)

val single_write_bigarray :
  file_descr ->
  (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int
[@@fecho.since "5.2"]
(** As {!single_write}, from a big array. *)

val in_channel_of_descr : file_descr -> in_channel
(** A channel over a stream. Closing it closes the descriptor. *)

val out_channel_of_descr : file_descr -> out_channel
(** Likewise, for output. It is flushed at exit. *)

val descr_of_in_channel : in_channel -> file_descr
(** The descriptor beneath a channel. *)

val descr_of_out_channel : out_channel -> file_descr
(** The descriptor beneath a channel. *)

type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
(** From the start, the current position or the end. *)

val lseek : file_descr -> int -> seek_command -> int
(** Moves within a file, and gives the new position. *)

val truncate : string -> int -> unit
(** Sets the length of a file. *)

val ftruncate : file_descr -> int -> unit
(** Sets the length of an open file. *)

(** {1 The status of files} *)

type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
(** A file, folder, character device, block device, symbolic link, named pipe or
    socket. *)

type stats = {
  st_dev : int;
  st_ino : int;
  st_kind : file_kind;
  st_perm : file_perm;
  st_nlink : int;
  st_uid : int;
  st_gid : int;
  st_rdev : int;
  st_size : int;
  st_atime : float;
  st_mtime : float;
  st_ctime : float;
}
(** As C's [struct stat]. Times are in seconds since 1970. *)

val stat : string -> stats
(** The status of what a path leads to. *)

val lstat : string -> stats
(** As {!stat}, but of a symbolic link itself. *)

val fstat : file_descr -> stats
(** The status of an open file. *)

val isatty : file_descr -> bool
(** Whether it is a terminal. *)

(** The same operations, with 64-bit sizes and positions. *)
module LargeFile : sig
  val lseek : file_descr -> int64 -> seek_command -> int64
  (** As {!Unix.lseek}. *)

  val truncate : string -> int64 -> unit
  (** As {!Unix.truncate}. *)

  val ftruncate : file_descr -> int64 -> unit
  (** As {!Unix.ftruncate}. *)

  type stats = {
    st_dev : int;
    st_ino : int;
    st_kind : file_kind;
    st_perm : file_perm;
    st_nlink : int;
    st_uid : int;
    st_gid : int;
    st_rdev : int;
    st_size : int64;
    st_atime : float;
    st_mtime : float;
    st_ctime : float;
  }
  (** As {!Unix.stats}. *)

  val stat : string -> stats
  (** As {!Unix.stat}. *)

  val lstat : string -> stats
  (** As {!Unix.lstat}. *)

  val fstat : file_descr -> stats
  (** As {!Unix.fstat}. *)
end

val map_file :
  file_descr -> ?pos:int64 -> ('a, 'b) Bigarray.kind -> 'c Bigarray.layout ->
  bool -> int array -> ('a, 'b, 'c) Bigarray.Genarray.t
(** A big array over a file's contents from [pos]. Changes reach the file if the
    boolean is true. The major dimension may be -1, for all of the file; a file
    that is too short grows. *)

(** {1 Names and permissions} *)

val unlink : string -> unit
(** Removes a name of a file. *)

val rename : string -> string -> unit
(** Moves a file, replacing what has the new name. *)

val link : ?follow:bool -> string -> string -> unit
(** Gives a file a second name. [follow] says what a symbolic link stands
    for. *)

val realpath : string -> string
(** The absolute path with no symbolic link, ["."] or [".."]. *)

type access_permission = R_OK | W_OK | X_OK | F_OK
(** To read, to write, to execute, or only to exist. *)

val chmod : string -> file_perm -> unit
(** Sets the permissions of a file. *)

val fchmod : file_descr -> file_perm -> unit
(** Sets those of an open file. *)

val chown : string -> int -> int -> unit
(** Sets the user and the group of a file. *)

val fchown : file_descr -> int -> int -> unit
(** Sets those of an open file. *)

val umask : file_perm -> file_perm
(** Sets the permissions that new files lack, and gives the old ones. *)

val access : string -> access_permission list -> unit
(** Raises [Unix_error] unless the real user has all of these rights. *)

(** {1 Descriptors' flags} *)

val dup : ?cloexec:bool -> file_descr -> file_descr
(** A second descriptor for the same file. Here and below, a descriptor survives
    [exec] unless [cloexec] is true. *)

val dup2 : ?cloexec:bool -> file_descr -> file_descr -> unit
(** Makes the second descriptor a copy of the first. *)

val set_nonblock : file_descr -> unit
(** Makes what would block fail with [EAGAIN]. *)

val clear_nonblock : file_descr -> unit
(** Undoes {!set_nonblock}. *)

val set_close_on_exec : file_descr -> unit
(** Keeps a descriptor from the programs that this one starts. *)

val clear_close_on_exec : file_descr -> unit
(** Undoes {!set_close_on_exec}. *)

(** {1 Folders} *)

val mkdir : string -> file_perm -> unit
(** Creates a folder. *)

val rmdir : string -> unit
(** Removes an empty folder. *)

val chdir : string -> unit
(** Changes the current folder. *)

val getcwd : unit -> string
(** The current folder. *)

val chroot : string -> unit
(** Changes the root folder. *)

type dir_handle
(** A folder that is being read. *)

val opendir : string -> dir_handle
(** Starts reading a folder. *)

val readdir : dir_handle -> string
(** The next name, ["."] and [".."] included. @raise End_of_file after the
    last. *)

val rewinddir : dir_handle -> unit
(** Starts again from the first name. *)

val closedir : dir_handle -> unit
(** Ends the reading. *)

(** {1 Pipes and child processes} *)

val pipe : ?cloexec:bool -> unit -> file_descr * file_descr
(** A new pipe: the end to read, then the end to write. *)

val mkfifo : string -> file_perm -> unit
(** Creates a named pipe. *)

val create_process :
  string -> string array -> file_descr -> file_descr -> file_descr -> int
(** Starts a program, found in [PATH], with these arguments and standard
    descriptors. Gives its id. *)

val create_process_env :
  string -> string array -> string array -> file_descr -> file_descr ->
  file_descr -> int
(** As {!create_process}, with a new environment. *)

val open_process_in : string -> in_channel
(** Starts a shell command, and gives its output. *)

val open_process_out : string -> out_channel
(** Starts a shell command, and gives its input. *)

val open_process : string -> in_channel * out_channel
(** Starts a shell command, and gives its output and its input. *)

val open_process_full :
  string -> string array -> in_channel * out_channel * in_channel
(** As {!open_process}, in a new environment, and gives its errors too. *)

val open_process_args : string -> string array -> in_channel * out_channel
(** As {!open_process}, for a program and its arguments. *)

val open_process_args_in : string -> string array -> in_channel
(** As {!open_process_in}, for a program and its arguments. *)

val open_process_args_out : string -> string array -> out_channel
(** As {!open_process_out}, for a program and its arguments. *)

val open_process_args_full :
  string -> string array -> string array ->
  in_channel * out_channel * in_channel
(** As {!open_process_full}, for a program, its arguments and its
    environment. *)

val process_in_pid : in_channel -> int
(** The id of the process behind this channel. *)

val process_out_pid : out_channel -> int
(** The id of the process behind this channel. *)

val process_pid : in_channel * out_channel -> int
(** The id of the process behind these channels. *)

val process_full_pid : in_channel * out_channel * in_channel -> int
(** The id of the process behind these channels. *)

val close_process_in : in_channel -> process_status
(** Closes the channel, and waits for its process. *)

val close_process_out : out_channel -> process_status
(** Closes the channel, and waits for its process. *)

val close_process : in_channel * out_channel -> process_status
(** Closes the channels, and waits for their process. *)

val close_process_full : in_channel * out_channel * in_channel -> process_status
(** Closes the channels, and waits for their process. *)

(** {1 Symbolic links} *)

val symlink : ?to_dir:bool -> string -> string -> unit
(** Makes the second path a link that holds the first. [to_dir] does nothing. *)

val has_symlink : unit -> bool
(** True: links can be made. *)

val readlink : string -> string
(** What a link holds. *)

(** {1 Waiting and locking} *)

val select :
  file_descr list -> file_descr list -> file_descr list -> float ->
  file_descr list * file_descr list * file_descr list
(** Waits until some of these can be read, can be written or have urgent data,
    and gives those. The limit is in seconds; a negative one is none. *)

type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK
(** Unlock; lock for writing, waiting or not; test; lock for reading, waiting or
    not. *)

val lockf : file_descr -> lock_command -> int -> unit
(** Acts on that many bytes from the current position: those before it if
    negative, and all that follow if 0. *)

(** {1 Signals} *)

val kill : int -> int -> unit
(** [kill pid signal] sends a signal, numbered as in {!Sys}. *)

type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK
(** Replace the set, add to it, or take from it. *)

val sigprocmask : sigprocmask_command -> int list -> int list
(** Changes which signals are blocked, and gives those that were. *)

val sigpending : unit -> int list
(** The blocked signals that have arrived. *)

val sigsuspend : int list -> unit
(** Waits for a signal, with only these blocked meanwhile. *)

val pause : unit -> unit
(** Waits for a signal. *)

(** {1 Time} *)

type process_times = {
  tms_utime : float;
  tms_stime : float;
  tms_cutime : float;
  tms_cstime : float;
}
(** Seconds of processor time, in the program and in the system: this process's,
    then its children's. *)

type tm = {
  tm_sec : int;
  tm_min : int;
  tm_hour : int;
  tm_mday : int;
  tm_mon : int;
  tm_year : int;
  tm_wday : int;
  tm_yday : int;
  tm_isdst : bool;
}
(** A date. Months count from 0, years from 1900, and weekdays from Sunday. *)

val time : unit -> float
(** Whole seconds since 1970. *)

val gettimeofday : unit -> float
(** Seconds since 1970, to the microsecond. *)

val gmtime : float -> tm
(** The date in UTC. *)

val localtime : float -> tm
(** The date in the local zone. *)

val mktime : tm -> float * tm
(** The time of a local date, and that date with each field in its range. *)

val alarm : int -> int
(** Asks for [Sys.sigalrm] in so many seconds; gives what the last request had
    left. *)

val sleep : int -> unit
(** Waits so many seconds, whatever signals come. *)

val sleepf : float -> unit
(** As {!sleep}, with fractions. *)

val times : unit -> process_times
(** The processor time used so far. *)

val utimes : string -> float -> float -> unit
(** Sets the times of last access and change; two zeros mean now. *)

type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
(** By the clock, by the program's processor time, or by that and the
    system's. *)

type interval_timer_status = {
  it_interval : float;
  it_value : float;
}
(** The period, and the time until the next signal; 0 switches either off. *)

val getitimer : interval_timer -> interval_timer_status
(** A timer's setting. *)

val setitimer : interval_timer -> interval_timer_status -> interval_timer_status
(** Sets a timer, and gives its old setting. *)

(** {1 Users and groups} *)

val getuid : unit -> int
(** The real user. *)

val geteuid : unit -> int
(** The effective user. *)

val setuid : int -> unit
(** Changes the user. *)

val getgid : unit -> int
(** The real group. *)

val getegid : unit -> int
(** The effective group. *)

val setgid : int -> unit
(** Changes the group. *)

val getgroups : unit -> int array
(** The supplementary groups. *)

val setgroups : int array -> unit
(** Changes the supplementary groups. *)

val initgroups : string -> int -> unit
(** Takes the groups of that user, and one more. *)

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}
(** A user's entry in the system's database. *)

type group_entry = {
  gr_name : string;
  gr_passwd : string;
  gr_gid : int;
  gr_mem : string array;
}
(** A group's entry. *)

val getlogin : unit -> string
(** The name of the user who logged in. *)

val getpwnam : string -> passwd_entry
(** A user by name. @raise Not_found if there is none. *)

val getgrnam : string -> group_entry
(** A group by name. @raise Not_found if there is none. *)

val getpwuid : int -> passwd_entry
(** A user by number. @raise Not_found if there is none. *)

val getgrgid : int -> group_entry
(** A group by number. @raise Not_found if there is none. *)

(** {1 Internet addresses} *)

type inet_addr
(** An address of IPv4 or IPv6. *)

val inet_addr_of_string : string -> inet_addr
(** Reads a numeric address. @raise Failure if it is not one. *)

val string_of_inet_addr : inet_addr -> string
(** The numeric form. *)

val inet_addr_any : inet_addr
(** 0.0.0.0: to bind to every interface. *)

val inet_addr_loopback : inet_addr
(** 127.0.0.1. *)

val inet6_addr_any : inet_addr
(** [::], the same for IPv6. *)

val inet6_addr_loopback : inet_addr
(** [::1]. *)

val is_inet6_addr : inet_addr -> bool
(** Whether it is of IPv6. *)

(** {1 Sockets} *)

type socket_domain = PF_UNIX | PF_INET | PF_INET6
(** Local, IPv4 or IPv6. *)

type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
(** A stream, datagrams, raw packets, or ordered packets. *)

type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
(** A path, or an address and a port. *)

val socket : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr
(** A new socket; protocol 0 is the usual one. *)

val domain_of_sockaddr : sockaddr -> socket_domain
(** The domain that an address belongs to. *)

val socketpair :
  ?cloexec:bool -> socket_domain -> socket_type -> int ->
  file_descr * file_descr
(** Two sockets that are connected to each other. *)

val accept : ?cloexec:bool -> file_descr -> file_descr * sockaddr
(** Waits for a connection; gives its socket and its peer. *)

val bind : file_descr -> sockaddr -> unit
(** Gives a socket its address. *)

val connect : file_descr -> sockaddr -> unit
(** Connects a socket to an address. *)

val listen : file_descr -> int -> unit
(** Accepts connections, of which so many may wait. *)

type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
(** Which directions to end. *)

val shutdown : file_descr -> shutdown_command -> unit
(** Ends part of a connection. *)

val getsockname : file_descr -> sockaddr
(** A socket's own address. *)

val getpeername : file_descr -> sockaddr
(** The address of its peer. *)

type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK
(** Urgent data; no routing; leave the data unread. *)

val recv : file_descr -> bytes -> int -> int -> msg_flag list -> int
(** As {!read}, with flags. *)

val recvfrom :
  file_descr -> bytes -> int -> int -> msg_flag list -> int * sockaddr
(** As {!recv}, and gives the sender too. *)

val send : file_descr -> bytes -> int -> int -> msg_flag list -> int
(** As {!single_write}, with flags. *)

val send_substring : file_descr -> string -> int -> int -> msg_flag list -> int
(** As {!send}, from a string. *)

val sendto :
  file_descr -> bytes -> int -> int -> msg_flag list -> sockaddr -> int
(** As {!send}, to that address. *)

val sendto_substring :
  file_descr -> string -> int -> int -> msg_flag list -> sockaddr -> int
(** As {!sendto}, from a string. *)

(** {1 Options of sockets} *)

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE
  | SO_OOBINLINE | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT
  (** Those that are on or off, by their names in C. *)

type socket_int_option =
  | SO_SNDBUF
  | SO_RCVBUF
  | SO_ERROR
  | SO_TYPE
  | SO_RCVLOWAT
  | SO_SNDLOWAT
  (** Those that hold a number. *)

type socket_optint_option = SO_LINGER
(** Seconds that closing may wait, if it does. *)

type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO
(** Time limits in seconds; 0 is none. *)

val getsockopt : file_descr -> socket_bool_option -> bool
(** Reads an option. *)

val setsockopt : file_descr -> socket_bool_option -> bool -> unit
(** Sets an option. *)

val getsockopt_int : file_descr -> socket_int_option -> int
(** Reads an option. *)

val setsockopt_int : file_descr -> socket_int_option -> int -> unit
(** Sets an option. *)

val getsockopt_optint : file_descr -> socket_optint_option -> int option
(** Reads an option. *)

val setsockopt_optint : file_descr -> socket_optint_option -> int option -> unit
(** Sets an option. *)

val getsockopt_float : file_descr -> socket_float_option -> float
(** Reads an option. *)

val setsockopt_float : file_descr -> socket_float_option -> float -> unit
(** Sets an option. *)

val getsockopt_error : file_descr -> error option
(** Takes the socket's pending error, if it has one. *)

(** {1 Clients and servers} *)

val open_connection : sockaddr -> in_channel * out_channel
(** Connects to a server. The two channels share one descriptor. *)

val shutdown_connection : in_channel -> unit
(** Tells the server that nothing more will be sent. *)

val establish_server : (in_channel -> out_channel -> unit) -> sockaddr -> unit
(** Serves each connection in a process of its own, for ever. *)

(** {1 Looking up names} *)

type host_entry = {
  h_name : string;
  h_aliases : string array;
  h_addrtype : socket_domain;
  h_addr_list : inet_addr array;
}
(** A host's names and addresses. *)

type protocol_entry = {
  p_name : string;
  p_aliases : string array;
  p_proto : int;
}
(** A protocol's names and number. *)

type service_entry = {
  s_name : string;
  s_aliases : string array;
  s_port : int;
  s_proto : string;
}
(** A service's names, port and protocol. *)

val gethostname : unit -> string
(** This machine's name. *)

val gethostbyname : string -> host_entry
(** A host by name. @raise Not_found if there is none. *)

val gethostbyaddr : inet_addr -> host_entry
(** A host by address. @raise Not_found if there is none. *)

val getprotobyname : string -> protocol_entry
(** A protocol by name. @raise Not_found if there is none. *)

val getprotobynumber : int -> protocol_entry
(** A protocol by number. @raise Not_found if there is none. *)

val getservbyname : string -> string -> service_entry
(** A service by name and protocol. @raise Not_found if there is none. *)

val getservbyport : int -> string -> service_entry
(** A service by port and protocol. @raise Not_found if there is none. *)

type addr_info = {
  ai_family : socket_domain;
  ai_socktype : socket_type;
  ai_protocol : int;
  ai_addr : sockaddr;
  ai_canonname : string;
}
(** What {!socket} and {!connect} need to reach a service. *)

type getaddrinfo_option =
  | AI_FAMILY of socket_domain
  | AI_SOCKTYPE of socket_type
  | AI_PROTOCOL of int
  | AI_NUMERICHOST
  | AI_CANONNAME
  | AI_PASSIVE
  (** Which answers are wanted, as for C's [getaddrinfo]. *)

val getaddrinfo : string -> string -> getaddrinfo_option list -> addr_info list
(** The ways to reach a host and a service; either may be [""]. *)

type name_info = {
  ni_hostname : string;
  ni_service : string;
}
(** The names of a host and a service. *)

type getnameinfo_option =
  | NI_NOFQDN
  | NI_NUMERICHOST
  | NI_NAMEREQD
  | NI_NUMERICSERV
  | NI_DGRAM
  (** As for C's [getnameinfo]. *)

val getnameinfo : sockaddr -> getnameinfo_option list -> name_info
(** The names of an address. @raise Not_found if there are none. *)

(** {1 Terminals} *)

type terminal_io = {
  mutable c_ignbrk : bool;
  mutable c_brkint : bool;
  mutable c_ignpar : bool;
  mutable c_parmrk : bool;
  mutable c_inpck : bool;
  mutable c_istrip : bool;
  mutable c_inlcr : bool;
  mutable c_igncr : bool;
  mutable c_icrnl : bool;
  mutable c_ixon : bool;
  mutable c_ixoff : bool;
  mutable c_opost : bool;
  mutable c_obaud : int;
  mutable c_ibaud : int;
  mutable c_csize : int;
  mutable c_cstopb : int;
  mutable c_cread : bool;
  mutable c_parenb : bool;
  mutable c_parodd : bool;
  mutable c_hupcl : bool;
  mutable c_clocal : bool;
  mutable c_isig : bool;
  mutable c_icanon : bool;
  mutable c_noflsh : bool;
  mutable c_echo : bool;
  mutable c_echoe : bool;
  mutable c_echok : bool;
  mutable c_echonl : bool;
  mutable c_vintr : char;
  mutable c_vquit : char;
  mutable c_verase : char;
  mutable c_vkill : char;
  mutable c_veof : char;
  mutable c_veol : char;
  mutable c_vmin : int;
  mutable c_vtime : int;
  mutable c_vstart : char;
  mutable c_vstop : char;
}
(** As C's [struct termios], with speeds in bauds and sizes in bits. *)

val tcgetattr : file_descr -> terminal_io
(** A terminal's settings. *)

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
(** Now; once output is sent; or then, dropping unread input. *)

val tcsetattr : file_descr -> setattr_when -> terminal_io -> unit
(** Changes a terminal's settings. *)

val tcsendbreak : file_descr -> int -> unit
(** Sends a break; a duration of 0 is the usual one. *)

val tcdrain : file_descr -> unit
(** Waits until output is sent. *)

type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
(** Input, output or both. *)

val tcflush : file_descr -> flush_queue -> unit
(** Drops what is not read or not sent yet. *)

type flow_action = TCOOFF | TCOON | TCIOFF | TCION
(** Stop or start output; ask the other end to stop or start. *)

val tcflow : file_descr -> flow_action -> unit
(** Suspends or resumes a transmission. *)

val setsid : unit -> int
(** Starts a session with no terminal, and gives its id. *)
