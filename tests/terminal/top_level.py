"""The top level on a terminal."""

UP, CONTROL_A, CONTROL_C, CONTROL_D = "\x1b[A", "\x01", "\x03", "\x04"


def test_one_key_asks_for_more_and_the_last_answer_asks_nothing(start):
    terminal = start()
    terminal.expect("Cuatro")
    terminal.ask("member(X, [a, b, c]).")
    terminal.expect("X = a ")
    terminal.type(";")
    terminal.expect(";\nX = b ")
    terminal.type(" ")
    terminal.expect(";\nX = c.\n")
    terminal.ask("between(1, 9, X).")
    terminal.expect("X = 1 ")
    terminal.type("\n")
    terminal.expect(".\n")
    terminal.expect("?- ")
    terminal.type(CONTROL_D)
    assert terminal.status() == 0


def test_a_long_answer_is_cut_short_until_w(start):
    terminal = start("-q")
    terminal.ask("numlist(1, 12, X) ; true.")
    terminal.expect("9|...] ")
    terminal.type("z")
    terminal.expect("; for another answer")
    terminal.type("w")
    terminal.expect("10, 11, 12] ")


def test_a_query_of_several_lines_is_one_entry_of_the_history(start):
    terminal = start("-q")
    terminal.ask("")
    terminal.ask("X is 6 *")
    terminal.expect("|    ")
    terminal.type("7.\n")
    terminal.expect("X = 42.")
    terminal.ask(UP)
    terminal.expect("X = 42.")
    terminal.ask(UP + CONTROL_A + "Y = 1, ")
    terminal.expect("Y = 1,\nX = 42.")
    terminal.ask("halt.")
    assert terminal.status() == 0

    terminal = start("-q")
    terminal.ask(UP + UP)
    terminal.expect("Y = 1,\nX = 42.")


def test_tab_completes_predicates_and_files(start):
    terminal = start("-q", files={"sources/family.pl": "grandparent(ann, cy).\n"})
    terminal.ask("consult('sour\tfam\t').")
    terminal.expect("true.")
    terminal.ask("[sour\tfam\t].")
    terminal.expect("true.")
    terminal.ask("grandp\t(X, _), list_to_ord\t([b, a], Y).")
    terminal.expect("X = ann,\nY = [a, b].")
    terminal.expect("?- ")
    terminal.type("atom_c\t")
    terminal.expect("atom_chars  atom_codes  atom_concat")


def test_control_c_stops_a_goal_and_keeps_the_top_level(start):
    terminal = start()
    terminal.ask("assertz(kept), writeln(started), catch((repeat, fail), _, true).")
    terminal.expect("started\n")
    terminal.press(CONTROL_C)
    terminal.expect("Interrupted")
    terminal.type(CONTROL_C)
    terminal.expect("stopped")
    terminal.expect("?- ")
    terminal.type("half a query")
    terminal.expect("query")
    terminal.type(CONTROL_C)
    terminal.ask("writeln(waiting), read(_).")
    terminal.expect("|: ")
    terminal.type(CONTROL_C)
    terminal.ask("kept.")
    terminal.expect("true.")


def test_messages_are_in_colour_unless_that_is_refused(start):
    terminal = start("-q", NO_COLOR="")
    terminal.ask("foo bar.")
    terminal.expect("\x1b[1;31merror: \x1b[0m")
    terminal = start("-q")
    terminal.ask("foo bar.")
    assert "\x1b[1" not in terminal.expect("^")
