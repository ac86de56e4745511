% The operating system, as library(system) of SICStus Prolog 3 has it. Its shell/1, sleep/1,
% delete_file/1, rename_file/2, make_directory/1 and working_directory/2 are built in.
:- module(sicstus_system,
          [ environ/2, now/1, datime/1, datime/2, file_exists/1, file_exists/2, host_name/1, pid/1,
            system/1, system/2, tmpnam/1, mktemp/2
          ]).

:- use_module(library(error), [domain_error/2, must_be/2]).

%!  environ(+Name, ?Value) is semidet.
%   The variable Name of the environment has Value.
environ(Name, Value) :-
    getenv(Name, Value).

%!  now(-Seconds) is det.
%   Seconds is the whole number of them since the start of 1970.
now(Seconds) :-
    get_time(Time),
    Seconds is floor(Time).

%!  datime(-Date) is det.
%!  datime(?Seconds, ?Date) is det.
%   Date is datime(Year, Month, Day, Hour, Minute, Second) in local time, now or at the Seconds of now/1.
datime(Date) :-
    now(Seconds),
    datime(Seconds, Date).

datime(Seconds, datime(Year, Month, Day, Hour, Minute, Second)) :-
    (   var(Seconds)
    ->  date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, _, _, _), Stamp),
        Seconds is floor(Stamp)
    ;   stamp_date_time(Seconds, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
        Second is floor(Exact)
    ).

%!  file_exists(+Name) is semidet.
%!  file_exists(+Name, +Permissions) is semidet.
%   There is such a file or folder. Permissions is `exists`, `read`, `write` or `search`, or a list.
file_exists(Name) :-
    access_file(Name, exist).

file_exists(Name, Permissions) :-
    file_exists(Name),
    ( is_list(Permissions) -> List = Permissions ; List = [Permissions] ),
    forall('$member'(Permission, List), is_permitted(Permission, Name)).

is_permitted(Permission, Name) :-
    must_be(atom, Permission),
    (   memberchk(Permission-Mode, [exists-exist, read-read, write-write, search-execute])
    ->  access_file(Name, Mode)
    ;   domain_error(permission, Permission)
    ).

%!  host_name(-Name) is det.
%!  pid(-Number) is det.
%   The name of this machine, and the number of this process.
host_name(Name) :-
    '$installation'(host_name, Name).

pid(Number) :-
    current_prolog_flag(pid, Number).

%!  system(+Command) is semidet.
%!  system(+Command, -Status) is det.
%   The same as shell/1 and shell/2.
system(Command) :-
    shell(Command).

system(Command, Status) :-
    shell(Command, Status).

%!  tmpnam(-Name) is det.
%!  mktemp(+Template, -Name) is det.
%   Name is not that of a file. It is one from tmp_file/2, or Template with other letters for the
%   `XXXXXX` at its end.
tmpnam(Name) :-
    tmp_file(sicstus, Name).

mktemp(Template, Name) :-
    ( atom_concat(Front, 'XXXXXX', Template) -> true ; domain_error(template, Template) ),
    repeat,
    Number is 36 ** 5 + random(35 * 36 ** 5),
    format(atom(Unused), "~w~36r", [Front, Number]),
    \+ file_exists(Unused),
    !,
    Name = Unused.
