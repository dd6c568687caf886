(** Regular expressions over bytes. A position out of range raises
    [Invalid_argument]. *)

type regexp

val regexp : string -> regexp
(** Compiles a pattern, made of [.], sets in brackets, [*], [+], [?], [^], [$],
    [\|], groups from [\(] to [\)], [\1] to [\9] for what a group matched, and
    [\b] for the edge of a word. A backslash quotes any other character. The
    earlier alternative and the longer repetition are tried first.
    @raise Failure if a bracket has no partner. *)

val regexp_case_fold : string -> regexp
(** Likewise, but a Latin-1 letter also matches its other case. *)

val quote : string -> string
(** The pattern for exactly this text. *)

val regexp_string : string -> regexp
(** Matches exactly this text. *)

val regexp_string_case_fold : string -> regexp
(** Matches this text, in either case. *)

(** {1 Matching} *)

val string_match : regexp -> string -> int -> bool
(** Whether a match starts at that position. *)

val string_partial_match : regexp -> string -> int -> bool
(** Also true if the text ends before it disagrees. *)

val search_forward : regexp -> string -> int -> int
(** The first start of a match from that position on. @raise Not_found *)

val search_backward : regexp -> string -> int -> int
(** The last start of a match up to that position. @raise Not_found *)

(** {1 The last match} These need the text that was searched. They raise
    [Invalid_argument] after a failed match or if there is no such group, and
    [Not_found] if the group took no part. Group 0 is the whole match. *)

val matched_string : string -> string
(** What was matched. *)

val match_beginning : unit -> int
(** Where it starts. *)

val match_end : unit -> int
(** The position after it. *)

val matched_group : int -> string -> string
(** What a group matched. *)

val group_beginning : int -> int
(** Where that starts. *)

val group_end : int -> int
(** The position after that. *)

(** {1 Replacing} In a template, [\0] to [\9] stand for groups. *)

val global_replace : regexp -> string -> string -> string
(** [global_replace regexp template text] replaces every match. *)

val replace_first : regexp -> string -> string -> string
(** Replaces only the first. *)

val global_substitute : regexp -> (string -> string) -> string -> string
(** Replaces each match by the result of a function of the whole text. *)

val substitute_first : regexp -> (string -> string) -> string -> string
(** Replaces only the first. *)

val replace_matched : string -> string -> string
(** [replace_matched template text] fills in the groups of the last match. *)

(** {1 Splitting} A bound is the most pieces of text to give. *)

val split : regexp -> string -> string list
(** The texts between delimiters, ignoring one delimiter at each end. *)

val bounded_split : regexp -> string -> int -> string list
(** {!split} with a bound. *)

val split_delim : regexp -> string -> string list
(** Like {!split}, but a delimiter at an end gives an empty text. *)

val bounded_split_delim : regexp -> string -> int -> string list
(** {!split_delim} with a bound. *)

type split_result = Text of string | Delim of string

val full_split : regexp -> string -> split_result list
(** The delimiters, and the texts between them that are not empty. *)

val bounded_full_split : regexp -> string -> int -> split_result list
(** {!full_split} with a bound. *)

(** {1 Substrings} *)

val string_before : string -> int -> string
(** All before a position. *)

val string_after : string -> int -> string
(** All from a position on. *)

val first_chars : string -> int -> string
(** So many characters from the start. *)

val last_chars : string -> int -> string
(** So many characters from the end. *)
