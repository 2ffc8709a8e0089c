import pytest

from nonores_ext.documents.titles import picture_name


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("mdi-sail_boat-2.svg", "Sail boat"),
        ("Red_Fox", "Red Fox"),
        ("owl", "Owl"),
        ("my cat (1).PNG", "My cat"),
        ("whale-svgrepo-com", "Whale"),
        ("IMG_20240131", ""),
        ("Screenshot 2024-01-31 at 10.15", ""),
        ("drawing-1", ""),
        ("Jack-o'-lantern", "Jack-o'-lantern"),
        ("the 3 bears", "the 3 bears"),
        ("R2-D2", "R2-D2"),
        ("ינשוף", "ינשוף"),
    ],
)
def test_a_file_s_name_becomes_words_and_a_typed_title_stays(title, name):
    assert picture_name(title) == name
