"""The dialogues of library(diagnose) on a terminal."""

CONTROL_C, CONTROL_D = "\x03", "\x04"

FILES = {"size.pl": "size([], 1).\nsize([_|Xs], N) :- size(Xs, M), N is M + 1.\n"}


def reply(terminal, question, line):
    """The question must be drawn once."""
    assert question not in terminal.expect(question)[:-len(question)]
    terminal.type(line + "\n")
    assert question not in terminal.expect("\n")


def test_a_diagnosis_names_the_clause(start):
    terminal = start("-q", "size.pl", files=FILES)
    terminal.ask("diagnose(size([a], N)).")
    reply(terminal, "size([a], 2) succeeds. Is that right? (y/n) ", "maybe")
    terminal.expect("Please answer y for yes")
    reply(terminal, "size([a], 2) succeeds. Is that right? (y/n) ", "no.")
    reply(terminal, "size([], 1) succeeds. Is that right? (y/n) ", "n")
    terminal.expect("Wrong clause of size/2 (size.pl:1):\n    size([], 1).\n")
    terminal.expect("true.")


def test_the_user_gives_values(start):
    terminal = start("-q")
    terminal.ask("once(ask_user(likes(ann, What))).")
    reply(terminal, "Is likes(ann, A) true for some A? (y/n) ", "y")
    reply(terminal, "    A = ", "tea")
    terminal.expect("What = tea.")


def test_a_dialogue_that_is_broken_off_keeps_the_top_level(start):
    terminal = start("-q", "size.pl", files=FILES)
    for key, message in (CONTROL_C, "\n"), (CONTROL_D, "the input ended"):
        terminal.ask("diagnose(size([], N)).")
        terminal.expect("(y/n) ")
        terminal.type(key)
        terminal.expect(message)
    terminal.ask("X = 1.")
    terminal.expect("X = 1.")
