"""The tracer on a terminal."""

CONTROL_C = "\x03"
FILES = {"family.pl": """parent(ann, bob).
parent(bob, cy).
grandparent(X, Z) :-
    parent(X, Y),
    parent(Y, Z).
spin :- turn, spin.
turn.
begin :- writeln(started), spin, turn.
"""}


def test_commands_are_single_keys_and_lines_have_their_place(start):
    terminal = start("-q", "family.pl", files=FILES)
    terminal.ask("trace, grandparent(ann, Who).")
    for prompt, key in [("Call: 1 grandparent(ann,Who) ? ", "\n"),
                        ("\n  Call: 1.1 parent(ann,Y)  family.pl:4 ? ", "s"),
                        ("Exit: 1.1 parent(ann,bob)  family.pl:4 ? ", "z"),
                        ("There is no command z; h lists them.\n  Exit: 1.1", "v"),
                        ("Y = bob", "j"),
                        ("NUMBER: ", "1.2\n"),
                        ("Call: 1.2 parent(bob,Who)  family.pl:5 ? ", "L"),
                        ("=>    5      parent(Y, Z).", "d"),
                        ("CONDITION: ", "grandparent(_, W), W == cy\n"),
                        ("Exit: 1 grandparent(ann,cy) ? ", "c")]:
        terminal.expect(prompt)
        terminal.type(key)
    terminal.expect("Who = cy.")
    terminal.expect("[trace] ?- ")
    terminal.type("throw(ball).\n")
    terminal.expect("Call: 1 throw(ball) ? ")
    terminal.type("c")
    terminal.expect("Exception: 1 throw(ball) raised ball ? ")
    terminal.type("n")
    terminal.expect("\n?- ")


def test_ports_are_in_colour(start):
    terminal = start("-q", "-g", "trace, true", NO_COLOR="")
    terminal.expect("\x1b[1;32mCall:\x1b[0m 1 true")


def test_control_c_offers_the_commands(start):
    terminal = start("-q", "family.pl", files=FILES)
    terminal.ask("begin.")
    terminal.expect("started\n")
    terminal.press(CONTROL_C)
    terminal.expect("Interrupted in ")
    terminal.type("g")
    terminal.expect("family.pl:")
    terminal.type("p")
    terminal.expect("ARITY: ")
    terminal.type("turn/0\n")
    terminal.expect(" turn")
    terminal.type("n")
    terminal.expect("nodebug\n")
    terminal.press(CONTROL_C)
    terminal.expect("Interrupted")
    terminal.type("a")
    terminal.ask("X = 1.")
    terminal.expect("X = 1.")
