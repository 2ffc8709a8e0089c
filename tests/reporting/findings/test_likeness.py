import pytest
import shapely
from shapely.affinity import translate

from nonores_ext.documents import picture_finding
from nonores_ext.making.preview import Preview
from nonores_ext.making.values.picture import Picture
from nonores_ext.reporting.findings import likeness as findings
from nonores_ext.reporting.findings.likeness import likeness
from tests.making.read.sources import HOUSE, WINDOW, house, source_of
from tests.support.second_reading import overlap

GLASS = '<rect x="35" y="55" width="20" height="20" fill="blue"/>'


@pytest.mark.parametrize("shift", [0, 1, 6])
def test_an_icon_s_overlap_is_intersection_over_union(shift):
    answer = translate(HOUSE, shift)
    shared, warnings = likeness(source_of(house()), Picture((answer,)), 100)
    assert shared == pytest.approx(overlap(HOUSE, answer), abs=0.005)
    assert any(warning.kind == "picture-changed" for warning in warnings) == (shift > 1)


def test_a_lost_window_is_named_at_its_place():
    _, warnings = likeness(source_of(house("red") + GLASS), Picture((HOUSE,)), 100)
    (lost,) = [warning for warning in warnings if warning.kind == "detail-lost"]
    assert WINDOW.contains(shapely.Point(lost.x, lost.y))


@pytest.mark.parametrize(
    ("preview", "advice"),
    [
        (Preview(330, Picture((HOUSE - WINDOW,))), "try --cells 330."),
        (Preview(330, Picture((HOUSE,))), "draw it larger."),
        (None, "draw it larger."),
    ],
    ids=["more cells keep it", "more cells lose it too", "there are no more cells"],
)
def test_more_cells_are_advised_only_for_a_detail_that_they_keep(preview, advice):
    source = source_of(house() + GLASS.replace("blue", "white"))
    _, warnings = likeness(source, Picture((HOUSE,)), 100, lambda: preview)
    (lost,) = [warning for warning in warnings if warning.kind == "detail-lost"]
    assert lost.message.endswith(advice)


def test_no_larger_size_is_traced_for_a_picture_that_is_kept():
    assert likeness(source_of(house()), Picture((HOUSE,)), 100, pytest.fail)[1] == []


def test_colours_are_advised_only_for_the_edges_that_they_show(monkeypatch):
    monkeypatch.setattr(picture_finding, "USUAL_COLOURS", 2)
    pairs = [("#d33", "#38c"), ("#38c", "#394"), ("#394", "#d33")]
    source = source_of(
        "".join(
            f'<path d="M5,{5 + 32 * n}h45v24h-45z" fill="{left}"/>'
            f'<path d="M50,{5 + 32 * n}h45v24h-45z" fill="{right}"/>'
            for n, (left, right) in enumerate(pairs)
        )
    )
    monkeypatch.setattr(findings, "_LIKE", 1)
    in_colour = shapely.union_all([region.boundary for region in source.picture("auto").regions])
    lost = [w for w in likeness(source, source.picture(1), 100)[1] if w.kind == "detail-lost"]
    shown = [in_colour.distance(shapely.Point(w.x, w.y)) < 2 for w in lost]
    assert ["--colours auto" in w.message for w in lost] == shown
    assert set(shown) == {True, False}


def test_edges_that_were_not_read_lower_the_overlap():
    quarters = [
        ("0,-40", "40,0", "#d33"),
        ("40,0", "0,40", "#38c"),
        ("0,40", "-40,0", "#c70"),
        ("-40,0", "0,-40", "#394"),
    ]
    source = source_of(
        "".join(
            f'<path transform="translate(50 50)" d="M0,0L{a} {b}z" fill="{c}"/>'
            for a, b, c in quarters
        )
    )
    shared, (plain, lost) = likeness(source, source.picture(1), 100)
    assert shared < 0.9 and (plain.kind, lost.kind) == ("picture-changed", "detail-lost")
    assert "plain shape" in plain.message and "--colours auto" in plain.message
    assert likeness(source, source.picture("auto"), 100) == (pytest.approx(1), [])


def test_a_blob_says_so_however_well_it_overlaps():
    disc = '<circle cx="50" cy="50" r="45" fill="gold"/>'
    answer = Picture((shapely.Point(50, 50).buffer(45),))
    shared, warnings = likeness(source_of(disc + '<circle cx="40" cy="40" r="3"/>'), answer, 100)
    assert shared > 0.98 and "plain shape" in warnings[0].message
    assert likeness(source_of(disc), answer, 100)[1] == []


def test_a_wrong_colour_does_not_count():
    source = source_of(house("red") + GLASS)
    answer = Picture((HOUSE, shapely.Polygon()), source.picture(4).palette)
    shared, warnings = likeness(source, answer, 100)
    assert shared == pytest.approx(1 - WINDOW.area / HOUSE.area, abs=0.01)
    assert "detail-lost" in [warning.kind for warning in warnings]


def test_the_source_s_own_warnings_are_passed_on():
    source = source_of(house() + '<circle cx="-99" r="9"/>')
    assert [w.kind for w in likeness(source, source.picture(1), 100)[1]] == ["outside"]


@pytest.mark.parametrize(("spot", "is_warned"), [("#1b2f37", True), ("#24404b", False)])
def test_a_disc_that_lost_its_faint_markings_says_so(spot, is_warned):
    moon = f'<circle cx="50" cy="50" r="45" fill="#24404b"/><circle cx="40" cy="40" r="15" fill="{spot}"/>'
    answer = Picture((shapely.Point(50, 50).buffer(45),))
    warnings = likeness(source_of(moon), answer, 100)[1]
    assert any("plain shape" in warning.message for warning in warnings) == is_warned


def test_an_answer_that_looks_like_its_source_is_told_only_of_a_lost_dot():
    source = source_of(house("gold") + GLASS + '<circle cx="65" cy="60" r="1"/>')
    (lost,) = likeness(source, Picture((HOUSE - WINDOW - shapely.box(76, 16, 80, 21),)), 100)[1]
    assert (lost.kind, lost.x, lost.y) == (
        "detail-lost",
        pytest.approx(65, abs=1),
        pytest.approx(60, abs=1),
    )


def test_a_misreading_is_told_though_the_answer_follows_what_was_read():
    stripes = "".join(f'<path d="M{x},50h.4v38h-.4z"/>' for x in range(24, 78, 2))
    source = source_of(house("gold") + stripes)
    assert overlap(source.picture(1).silhouette, HOUSE) > 0.97
    assert likeness(source, source.picture(1), 100)[1][0].kind == "picture-changed"
