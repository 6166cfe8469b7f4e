import pytest

from hedoline.tables import ReadOptions, read_bytes


def roster(header, word):
    return header + "\n" + "".join(f"{word} {n:03},{40 + n}\n" for n in range(5))


@pytest.mark.parametrize(
    ("encoding", "header", "word"),
    [
        ("shift_jis", "名前,タイム", "ランナー"),
        ("euc_jp", "名前,タイム", "ランナー"),
        ("gbk", "姓名,分数", "选手"),
        ("big5", "姓名,分數", "選手"),
        ("euc_kr", "이름,점수", "학생"),
        ("cp1251", "Фамилия,Очки", "Участник"),
        ("cp1253", "Όνομα,Βαθμός", "Μαθητής"),
        ("cp1250", "Imię,Wynik", "Biegacz młodszy"),
    ],
)
def test_a_guess_is_right_and_is_shown(encoding, header, word):
    data = roster(header, word).encode(encoding)
    table = read_bytes(data)
    assert (",".join(table.header), table.cells(0)[0]) == (header, f"{word} 000")
    named = read_bytes(data, options=ReadOptions(**table.doubts[0].answers[0].options))
    assert (named.header, named.doubts) == (table.header, ())


@pytest.mark.parametrize(
    "word", ["Élève", "Läufer", "Løper", "Corredor ação", "d\u2019été 5 €", "Hlaupari Þ"]
)
def test_western_text_stays_western(word):
    table = read_bytes(roster("Name,Score", word).encode("cp1252"))
    assert (table.cells(0)[0], table.doubts) == (f"{word} 000", ())


def test_the_name_of_the_column_settles_a_guess():
    table = read_bytes(roster("Name,Čas", "Runner").encode("cp1250"), options=ReadOptions(column="Čas"))
    assert table.header == ("Name", "Čas")
