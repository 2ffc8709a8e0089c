from tests.making.read.sources import covers, house, source_of

PEN = 'fill="none" stroke="black" stroke-width=".5"'


def silhouette(body):
    return source_of(body).picture(1).silhouette


def test_an_empty_face_gets_a_rim():
    region = silhouette(
        '<ellipse cx="50" cy="48" rx="42" ry="40" fill="#302010"/>'
        '<ellipse cx="50" cy="62" rx="33" ry="35" fill="#f0d0b0"/>'
    )
    assert covers(region, 50, 96) and not covers(region, 50, 85)


def test_of_too_many_lines_those_between_the_largest_rooms_are_drawn():
    net = "".join(f"M{x},70V90" for x in range(16, 90, 6)) + "M10,70H90M10,77H90M10,84H90"
    region = silhouette(f'<path d="M10,20L50,4L90,20V90H10Z M50,4V70 M10,40H90 {net}" {PEN}/>')
    assert not covers(region, 50, 25) and not covers(region, 30, 40)
    assert covers(region, 30, 25) and covers(region, 22, 80)


def test_lines_get_only_the_room_that_the_patches_leave():
    def has_mouth(teeth):
        comb = "".join(f"M{2 + 9 * n},2h4.5v65h-4.5z" for n in range(teeth))
        body = f'<path d="M2,66H98V98H2z{comb}" fill="gold"/><path d="M30,82H70" {PEN}/>'
        return not covers(silhouette(body), 50, 82)

    assert has_mouth(teeth=2) and not has_mouth(teeth=11)


def test_a_line_beside_an_edge_is_not_drawn():
    assert covers(silhouette(house("gold") + f'<path d="M30,88H70" {PEN}/>'), 50, 88)


def test_a_small_patch_of_hatching_makes_no_hole():
    hatching = "".join(f'<path d="M40,{y}H58" {PEN}/>' for y in range(60, 72, 2))
    assert covers(silhouette(house("gold") + hatching), 50, 65)


def test_the_short_strokes_of_a_small_face_are_kept():
    region = silhouette(
        house("none", 'stroke="black" stroke-width=".3"') + f'<path d="M40,50h3M55,50h3" {PEN}/>'
    )
    assert [covers(region, x, 50) for x in (41.5, 49, 56.5)] == [False, True, False]


def test_a_line_runs_on_to_the_outline_that_it_ends_on():
    region = silhouette(
        house("gold", 'stroke="black" stroke-width=".5"') + f'<path d="M20,65H80" {PEN}/>'
    )
    assert not any(covers(region, x, 65) for x in (21, 50, 79))
