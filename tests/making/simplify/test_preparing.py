import shapely

from nonores_ext.making.read.choices import Choices
from nonores_ext.making.simplify.preparing import prepared_readings, simplified_for
from nonores_ext.making.values.picture import Picture
from tests.making.read.sources import HOUSE, house, source_of
from tests.support.second_reading import overlap


def test_only_readings_that_differ_are_offered():
    readings = prepared_readings(source_of(house()).reading, 4, 30)
    assert list(readings) == ["black", "swapped"]
    assert overlap(readings["black"].silhouette, HOUSE) > 0.97


def test_a_reading_that_she_has_named_is_the_only_one():
    reading = source_of(house()).reading.chosen(Choices(read_as="lines"))
    assert list(prepared_readings(reading, 4, 30)) == ["lines"]


def test_a_smaller_puzzle_gets_a_simpler_picture():
    teeth = [shapely.box(x, 0, x + 5, 60) for x in range(0, 90, 9)]
    comb = Picture((shapely.union_all([*teeth, shapely.box(0, 60, 86, 80)]),))
    large, small = (simplified_for(comb, curves).silhouette for curves in (60, 15))
    assert overlap(large, comb.silhouette) > 0.93 and small.length < large.length / 2
