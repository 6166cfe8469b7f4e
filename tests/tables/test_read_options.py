import json
import pickle
import shlex

import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import Answer, Doubt, DoubtError, ReadOptions, parse_rows


@pytest.mark.parametrize("name", ["Time", "Chip time", "$HOME", 'a"b', "it's; ls", "成绩", "*"])
def test_flags_survive_a_shell(name):
    options = ReadOptions(column=name, header_row=0, missing=("0", "?"), skip_rows=(2, 3), skip_hidden=True)
    expected = [
        "--column",
        name,
        *["--header-row", "0", "--missing", "0", "--missing", "?", "--skip-rows", "2,3", "--skip-hidden"],
    ]
    assert shlex.split(options.flags()) == options.arguments() == expected


def test_answers_add_up():
    options = ReadOptions(skip_rows=(9,), missing=("0",)).updated({"skip_rows": [2], "missing": ["x", "0"]})
    assert (options.skip_rows, options.missing) == ((2, 9), ("0", "x"))


def test_rows():
    assert parse_rows("10-12, 2,3") == (2, 3, 10, 11, 12)
    for text in "", "0", "-1", "x", "3-2", "1-999999999":
        with pytest.raises(HedolineError, match="--skip-rows"):
            parse_rows(text)


def test_a_doubt_is_data_and_words():
    doubt = Doubt("Which?", (Answer("Dots", {"read_as": "m.ss"}, '"4.58" is 4 min 58 s'),), (2,))
    assert (
        str(pickle.loads(pickle.dumps(DoubtError(doubt))))
        == 'Which?\n  --read-as m.ss  Dots: "4.58" is 4 min 58 s'
    )
    assert json.loads(json.dumps(doubt.as_dict()))["answers"][0]["flag"] == "--read-as m.ss"
