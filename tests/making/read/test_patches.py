import numpy as np

from nonores_ext.geometry.lab import WHITE, from_hex
from nonores_ext.making.read.figure import Figure
from nonores_ext.making.read.patches import patches_of
from nonores_ext.making.read.penwork import no_penwork

RED = "#d02020"
WHOLE = np.s_[10:190, 10:150]


def labels_of(*boxes):
    """Each pixel's patch, in a figure of these windows with their colours."""
    ink, colours = np.zeros((200, 200), bool), np.tile(WHITE, (200, 200, 1))
    for window, colour in boxes:
        ink[window], colours[window] = True, from_hex(colour)
    figure = Figure(ink, colours, 180, 0j, 1.0, 1, (), False)
    return patches_of(figure, no_penwork(figure)).labels


def test_a_white_crumb_beside_the_figure_is_paper_and_a_white_part_is_not():
    crumb, part = np.s_[20:30, 170:180], np.s_[100:180, 150:190]
    labels = labels_of((WHOLE, RED), (crumb, "#ffffff"), (part, "#ffffff"))
    assert not labels[crumb].any() and labels[part].all()


def test_a_small_spot_needs_more_contrast_than_a_large_one():
    small, large = np.s_[20:25, 20:25], np.s_[100:140, 60:100]
    labels = labels_of((WHOLE, "#c0c0c0"), (small, "#909090"), (large, "#909090"))
    assert labels[22, 22] == labels[50, 50] != labels[120, 80]


def test_a_fine_mosaic_gives_no_more_patches_than_a_puzzle_can_show():
    corners = range(10, 190, 15)
    tiles = [(np.s_[y : y + 8, x : x + 8], "#000000") for y in corners for x in corners]
    assert labels_of((np.s_[5:195, 5:195], RED), *tiles).max() < 60


def test_the_bands_of_a_gradient_are_one_patch():
    rows = [(np.s_[y, 10:150], "#" + f"{y + 40:02x}" * 3) for y in range(10, 190)]
    assert labels_of(*rows).max() == 1


def test_a_faint_fringe_is_no_patch_however_long_it_is():
    fringe = np.s_[20:180, 60:64]
    labels = labels_of((WHOLE, "#c0c0c0"), (fringe, "#989898"))
    assert labels[100, 62] == labels[100, 100]
