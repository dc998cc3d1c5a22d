"""Tables in a terminal."""

from coldframe.terminal.frames import console, table


def test_control_characters_are_spelt_out_but_a_no_break_space_is_a_space(capsys):
    console().print(table("", ["↓\xa0span"], [["a\x1b[2Jb"]]))
    out = capsys.readouterr().out
    assert "↓ span" in out
    assert "a\\x1b[2Jb" in out
