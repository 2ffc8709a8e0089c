"""A drawing as nonores reads it, written with nothing but plain paths."""

import shapely

from nonores_ext.geometry.regions import filled_region, polygons_of
from nonores_ext.svg.path_data import curve_data


def redrawn(drawing):
    parts = []
    for shape in drawing.shapes:
        if paint := shape.paint:
            region = filled_region(shape.subpaths, paint.even_odd, 0.01)
            region = region if shape.clip is None else region.intersection(shape.clip)
            rings = [ring for polygon in polygons_of(region) for ring in shapely.get_rings(polygon)]
            data = "".join(
                "M" + " ".join(f"{x},{y}" for x, y in ring.coords) + "Z" for ring in rings
            )
            parts.append(
                f'<path d="{data}" fill="{paint.colour}" opacity="{paint.opacity}" fill-rule="evenodd"/>'
            )
        for pieces in shape.strokes:
            pen = shape.pen
            parts.append(
                f'<path d="{curve_data(pieces)}" fill="none" stroke="{pen.colour}" stroke-width="{pen.width}" opacity="{pen.opacity}"/>'
            )
    page = drawing.page
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200" viewBox="{page.x} {page.y} {page.width} {page.height}">{"".join(parts)}</svg>'
