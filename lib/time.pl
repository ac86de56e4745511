% For programs that import it: call_with_time_limit/2 is built in.
:- module(time, []).
