import shapely
from shapely.affinity import rotate, translate

from nonores_ext.making.judge.resemblance import resemblance
from nonores_ext.making.values.picture import Picture
from tests.making.read.sources import HOUSE, WINDOW, house, source_of


def test_an_answer_resembles_its_source_less_the_more_it_differs():
    glass = '<rect x="35" y="55" width="20" height="20" fill="blue"/>'
    figure = source_of(house("gold") + glass).reading.figure
    whole = HOUSE - WINDOW
    answers = [whole, translate(whole, 1, 1), HOUSE, rotate(HOUSE, 45), shapely.Polygon()]
    scores = [resemblance(figure, Picture((answer,))) for answer in answers]
    assert scores == sorted(scores, reverse=True) and scores[0] > 0.99 and scores[-1] == 0
