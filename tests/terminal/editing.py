"""Typing, pasting and the history."""

UP, CONTROL_C, CONTROL_D = "\x1b[A", "\x03", "\x04"


def marked(text):
    """As a terminal sends a paste, when it has been asked to mark it."""
    return "\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~"


def test_accented_letters_need_no_locale(start):
    for variables in {}, {"LANG": "xx_XX.UTF-8"}, {"LC_ALL": "C"}:
        terminal = start("-q", **{"LC_ALL": "", "LC_CTYPE": "", "LANG": "", **variables})
        terminal.ask("atom_length('año€', N).")
        terminal.expect("N = 4.")
        terminal.ask("read(X), atom_length(X, N).")
        terminal.expect("|: ")
        terminal.type("'ñ€'.\n")
        terminal.expect("N = 2.")


def test_the_history_has_a_query_as_it_was_typed(start):
    answer = "X = 1,\nY = 'a\\n\\nb'."
    terminal = start("-q")
    terminal.ask("X = 1, % first")
    for line in "Y = 'a", "", "b'.":
        terminal.expect("|    ")
        terminal.type(line + "\n")
    terminal.expect(answer)
    terminal.ask(UP)
    terminal.expect(answer)
    terminal = start("-q")
    terminal.ask(UP)
    terminal.expect(answer)
    history = (terminal.folder / ".local/state/cuatro/history").read_text()
    assert history.count("first") == 1


def test_two_top_levels_share_the_history(start):
    first, second = start("-q"), start("-q")
    first.ask("X is 1 +")
    first.expect("|    ")
    second.ask("Y is 2 + 2.")
    second.expect("Y = 4.")
    first.type("1.\n")
    first.expect("X = 2.")
    third = start("-q")
    third.ask(UP + UP)
    third.expect("Y = 4.")
    third.ask(UP + UP)
    third.expect("X = 2.")


def test_pasted_queries_all_run(start):
    terminal = start("-q")
    for send in str, marked:
        terminal.expect("?- ")
        terminal.type(send("member(X, [a, b]).\nnumlist(1, 2, L),\n\tmember(Y, L).\nZ is 3"))
        terminal.expect("X = a .")
        terminal.expect("Y = 1 .")
        terminal.expect("Z is 3")
        terminal.type(" + 4.\n")
        terminal.expect("Z = 7.")


def test_keys_that_are_typed_ahead_still_ask_for_answers(start):
    terminal = start("-q")
    terminal.expect("?- ")
    terminal.type("between(1, 9, X).\n;;.")
    terminal.expect("X = 1 ;\nX = 2 ;\nX = 3 .")


def test_a_pasted_tab_stays(start):
    terminal = start("-q", files={"apple.pl": ""})
    terminal.ask("atom_codes('\tx\ty', Codes).")
    terminal.expect("Codes = [9, 120, 9, 121].")
    terminal.expect("?- ")
    terminal.type(marked("atom_codes('a\tb', Codes).\n"))
    terminal.expect("Codes = [97, 9, 98].")


def test_control_c_drops_the_rest_of_a_paste(start):
    terminal = start("-q")
    terminal.expect("?- ")
    terminal.type(marked("X is 6 * 7, writeln(X), repeat, fail.\nassertz(ran).\n"))
    terminal.expect("42\n")
    terminal.press(CONTROL_C)
    terminal.expect("Interrupted")
    terminal.type("a")
    terminal.ask("current_predicate(ran/0).")
    assert "true." not in terminal.expect("false.")


def test_control_d_drops_a_query_that_has_been_begun(start):
    terminal = start("-q")
    terminal.ask("X = 'unfinished',")
    terminal.expect("|    ")
    terminal.type(CONTROL_D)
    terminal.ask("Y is 1 + 1.")
    seen = terminal.expect("Y = 2.")
    assert "error" not in seen and "unfinished" not in seen
    terminal.expect("?- ")
    terminal.type(CONTROL_D)
    assert terminal.status() == 0


def test_a_time_limit_ends_a_wait_for_the_user(start):
    terminal = start("-q")
    terminal.ask("catch(call_with_time_limit(0.05, read(_)), Ball, true).")
    terminal.expect("Ball = time_limit_exceeded.")


def test_a_program_adds_to_the_history(start):
    terminal = start("-q")
    terminal.ask("rl_add_history('X is 6 * 7.'), el_history_events(user_input, [_|Later]).")
    terminal.expect('Later = [2-"X is 6 * 7."].')
    terminal.ask(UP)
    terminal.expect("X = 42.")
