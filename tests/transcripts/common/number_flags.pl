:- include(rationals).
