% For programs that import it: there is no system mode to switch.
:- module(swi_system_utilities, []).
