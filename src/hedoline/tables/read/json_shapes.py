"""Which part of a JSON document holds the people. Where several could, `--sheet` names one by its key."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

from hedoline.model.errors import HedolineError
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import quoted
from hedoline.tables.read.sheets import sheet_answers
from hedoline.tables.vocabulary import MEASURES, PEOPLE, key, words_of

_OUTERMOST = "top level"  # the name of the records that hold the lists
_SEARCHED_RECORDS = 100


def record_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        seen: set[str] = set()
        for name, _ in pairs:
            if name in seen:
                raise HedolineError(f"A JSON object has the key {quoted(name)} twice. Rename one of them.")
            seen.add(name)
    return record


def unwrapped(content: Any) -> Any:
    """The part of a document that is the table: a list, an object of columns, or one of names and values."""
    if not isinstance(content, dict):
        return content
    if _is_pandas_frame(content):
        rows = dict.fromkeys(row for column in content.values() for row in column)
        return {name: [column.get(row) for row in rows] for name, column in content.items()}
    if _is_records_by_key(content):
        return [record_of([("row key", name), *record.items()]) for name, record in content.items()]
    if (records := _wrapped_records(content)) is not None:
        return records
    lists = {name: item for name, item in content.items() if isinstance(item, list)}
    return lists or content


def _is_pandas_frame(content: dict[str, Any]) -> bool:
    """Each column maps row numbers to cells."""
    return all(isinstance(item, dict) and item and all(map(str.isdecimal, item)) for item in content.values())


def _is_records_by_key(content: dict[str, Any]) -> bool:
    """`{"17": {"time": ...}, "18": {"time": ...}}`. If they share keys, a list in one is that person's."""
    records = list(content.values())
    if len(records) < 2 or not all(isinstance(record, dict) for record in records):
        return False
    if not any(map(_tables_in, records)):
        return True
    cells = (
        {name for name, item in record.items() if not isinstance(item, list | dict)} for record in records
    )
    return bool(set.intersection(*cells))


def _wrapped_records(content: dict[str, Any]) -> Any:
    """The list in `{"race": "...", "results": [...]}`, or one level further in."""
    tables = _tables_in(content)
    if len(tables) > 1:
        raise DoubtError(Doubt("The JSON has several lists. Which one is meant?", sheet_answers(tables)))
    if tables:
        return content[tables[0]]
    wrappers = [item for item in content.values() if isinstance(item, dict) and _tables_in(item)]
    has_lists = any(isinstance(item, list) for item in content.values())
    return _wrapped_records(wrappers[0]) if len(wrappers) == 1 and not has_lists else None


def _tables_in(content: dict[str, Any]) -> list[str]:
    return [name for name, item in content.items() if _is_table(item)]


def named_parts(document: Any) -> dict[str, list[Any]]:
    """The outermost records, and each list in them by its key. Lists with the same key are joined."""
    parts: defaultdict[str, list[Any]] = defaultdict(list)

    def collect(item: Any) -> None:
        if isinstance(item, list):
            for record in item:
                collect(record)
        elif isinstance(item, dict):
            for name, inner in item.items():
                if isinstance(inner, list):
                    parts[name] += inner
                collect(inner)

    collect(document)
    return {**parts, _OUTERMOST: document if isinstance(document, list) else [document]}


def doubts_on_lists(document: Any, content: Any) -> tuple[Doubt, ...]:
    """A record that holds a list may be a person, or a race or a team whose people are in the list."""
    if name := _list_of_one_person(document) if content is not document else None:
        question = f"The JSON looks like one person's record, but the rows are its list {quoted(name)}."
        answers = (
            Answer("The record is one person", {"sheet": _OUTERMOST}),
            Answer("Keep it as it was read", {"sheet": name}),
        )
        return (Doubt(question, answers),)
    if name := _list_of_people(content):
        question = f"The JSON's records were read as people, but each holds a list {quoted(name)} with names."
        parts = named_parts(document)
        outer = next((other for other, part in parts.items() if part == content), None)
        keep = () if outer is None else (Answer("Keep it as it was read", {"sheet": outer}),)
        return (Doubt(question, (Answer("The people are in these lists", {"sheet": name}), *keep)),)
    return ()


def _list_of_one_person(record: dict[str, Any]) -> str | None:
    """`splits` in `{"name": "...", "time": 312, "splits": [...]}`."""
    fields = {key(name): item for name, item in record.items() if isinstance(item, str | Decimal)}
    has_measure = any(
        name in MEASURES - {"distance"} and read_cell(str(item)) for name, item in fields.items()
    )
    tables = _tables_in(record)
    lists = tables or [name for name, item in record.items() if isinstance(item, list)]
    is_personal = has_measure or (not tables and not PEOPLE.isdisjoint(fields))
    return lists[0] if lists and is_personal else None


def _list_of_people(content: Any) -> str | None:
    """`members` in `[{"team": "...", "members": [{"name": "...", "time": 312}]}]`."""
    records = content[:_SEARCHED_RECORDS] if isinstance(content, list) else []
    for record in records:
        for name in _tables_in(record) if isinstance(record, dict) else []:
            first = record[name][0]
            if isinstance(first, dict) and any(PEOPLE.intersection(words_of(field)) for field in first):
                return name
    return None


def _is_table(item: Any) -> bool:
    return isinstance(item, list) and bool(item) and isinstance(item[0], dict | list)
