from nonores_ext import Options, clues
from nonores_ext.documents.contents import Contents
from nonores_ext.documents.settings import Scope
from nonores_ext.svg import document
from tests.support.editing import BALL, placed, sheet_of


def test_one_puzzle_has_all_its_marks_while_few_of_the_others_are_read(saved, out):
    clues(saved(sheet_of(*(placed(f"P{n}", BALL, 150 * n) for n in range(3)))), out, Options())
    root = document.load(out)
    every, one = Contents(root, Scope()), Contents(root, Scope(ids=("P1",)))
    (chosen,) = one.chosen

    def held(contents):
        holdings = contents.holdings(contents.locations[1])
        return [item.element for item in holdings.of_role("clues", "solution")]

    assert chosen is one.locations[1] and held(one) == held(every) != []
    assert len(one.items) <= len(held(one)) + 8 < len(every.items)


def test_reading_a_puzzle_again_passes_the_others_over_but_knows_where_they_are(saved, out):
    root = document.load(saved(sheet_of(*(placed(f"P{n}", BALL, 150 * n) for n in range(3)))))
    first = Contents(root, Scope())
    middle = first.locations[1]
    again = Contents(root, Scope(), near=middle.home, elsewhere=first.elsewhere(middle))
    read = {source.owner.get("id")[:2] for source in again.chosen[0].drawing.sources.values()}
    assert read == {"P1"}
    assert [each.bounds for each in again.locations] == [each.bounds for each in first.locations]
