% Arrays that cost little to make however long they are, for their blocks of 64 are made when they
% are first written to. Backtracking undoes a change.

:- module(chart_sparse, [new_sparse/2, get_sparse/3, put_sparse/3]).

%!  new_sparse(+Last, -Array) is det.
new_sparse(Last, Array) :-
    Blocks is (Last >> 6) + 1,
    functor(Array, sparse, Blocks).

%!  get_sparse(+Array, +Index, -Value) is semidet.
%   Fails if nothing has been put there.
get_sparse(Array, Index, Value) :-
    High is (Index >> 6) + 1,
    arg(High, Array, Block),
    nonvar(Block),
    Low is (Index /\ 63) + 1,
    arg(Low, Block, Found),
    nonvar(Found),
    Value = Found.

%!  put_sparse(+Array, +Index, +Value) is det.
put_sparse(Array, Index, Value) :-
    High is (Index >> 6) + 1,
    arg(High, Array, Block),
    ( var(Block) -> functor(Block, block, 64) ; true ),
    Low is (Index /\ 63) + 1,
    setarg(Low, Block, Value).
