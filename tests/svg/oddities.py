"""Small drawings, each with one thing that a reader may get wrong."""

L = 'd="M10,20 C40,90 60,10 90,80"'
R = 'x="20" y="20" width="50" height="40"'


def attributes(**values):
    return " ".join(f'{name.replace("_", "-")}="{value}"' for name, value in values.items())


def line(more="", data=L):
    return f"<path {data} {more}/>"


def box(more, geometry=R):
    return f'<rect {geometry} stroke="none" {more}/>'


def drawing(body, root='viewBox="0 0 100 100"', prologue=""):
    return (
        f'{prologue}<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="200" height="200" {root}>'
        f'<g fill="none" stroke="#000" stroke-width="2">{body}</g></svg>'
    )


CLIP = '<clipPath id="k"><rect width="50" height="100"/></clipPath>'
DARK = '<stop stop-color="#000"/><stop offset="1" stop-color="#111"/>'
FULL = 'viewBox="0 0 100 100"'

BODIES = {
    "null width": line('stroke-width="null"'),
    "negative width": line('stroke-width="-3"'),
    "bad width in style": line('stroke-width="6" style="stroke-width:thick"'),
    "bad opacity": line('stroke-opacity="null" opacity="x"'),
    "bad stroke": line('stroke="nocolour"'),
    "bad stroke in style": line('stroke="none" style="stroke:nocolour"'),
    "bad fill": box('fill="undefined"'),
    "bad fill in style": box('fill="#fff" style="fill:#12"'),
    "empty fill": box('fill=""'),
    "bad display": line('display="hidden"'),
    "bad fill rule": '<g fill-rule="evenodd"><path d="M10,10H90V90H10ZM30,30H70V70H30Z" fill="#000" fill-rule="odd"/></g>',
    "bad transform": line('transform="translate(20) wobble(3)"'),
    "transform with units": line('transform="translate(20px,10px)"'),
    "transform with degrees": line('transform="rotate(20deg)"'),
    "unfinished transform": line('transform="translate(20,10"'),
    "flat transform": line('transform="scale(0)"'),
    "css transform": line('style="transform:translate(9px,9px)"'),
    "css transform over attribute": line('transform="translate(0,15)" style="transform:none"'),
    "transform origin": line('transform="rotate(30)" transform-origin="50 50"'),
    "path cut short": line(data='d="M10,10 L90,20 L80,80 L5"'),
    "path with junk": line(data='d="M10,10 L90,20 80,80 X 10,90"'),
    "path with NaN": line(data='d="M10,10 L90,20 LNaN,5 L10,90"'),
    "path without move": line(data='d="L10,10 L90,20"'),
    "path in css": line("style=\"d:path('M10,90 L90,60')\""),
    "odd points": '<polyline points="10,10 90,20 80,80 5"/>',
    "junk in points": '<polyline points="10,10 90,20 80,80 x,4 10,90"/>',
    "bad x": '<rect x="left" y="20" width="50" height="40"/>',
    "bad radius": '<circle cx="50" cy="50" r="big"/>',
    "negative size": '<rect x="70" y="20" width="-50" height="40"/>',
    "geometry in css": '<circle cx="50" cy="50" r="10" style="r:30px"/>',
    "rx zero": f'<rect {R} rx="0" ry="20"/>',
    "ry zero": f'<rect {R} rx="20" ry="0"/>',
    "rx alone": f'<rect {R} rx="40"/>',
    "negative rx": f'<rect {R} rx="-15" ry="15"/>',
    "ellipse with one radius": '<ellipse cx="50" cy="50" rx="30"/>',
    "hairline": line(
        'style="stroke-width:0;vector-effect:non-scaling-stroke;-inkscape-stroke:hairline"'
    ),
    "hairline on a group": f'<g style="-inkscape-stroke:hairline">{line(attributes(stroke_width="0"))}</g>',
    "non-scaling stroke": line('vector-effect="non-scaling-stroke" stroke-width="12"'),
    "em": '<circle cx="5em" cy="5em" r="3em" font-size="10"/>',
    "inherited em": '<g font-size="5"><g font-size="200%"><rect x="1em" y="4ex" width="6em" height="3em"/></g></g>',
    "default em": '<circle cx="4em" cy="4em" r="2em"/>',
    "em width": line('font-size="8" stroke-width="1em"'),
    "font shorthand": '<circle cx="5em" cy="5em" r="3em" style="font:bold 8px serif"/>',
    "font keyword": '<circle cx="3em" cy="3em" r="2em" font-size="x-large"/>',
    "rem": '<circle cx="50" cy="50" r="2rem" font-size="5"/>',
    "vw": '<circle cx="50" cy="50" r="10vw"/>',
    "capital units": '<circle cx="50" cy="50" r="8MM"/>',
    "percent radius": '<circle cx="50%" cy="50%" r="30%"/>',
    "percent line": '<line x1="10%" y1="10%" x2="90%" y2="70%"/>',
    "calc": line('style="stroke-width:calc(4px + 4px)"'),
    "nested svg clips": f'<svg width="50" height="100">{line()}</svg>',
    "nested svg overflows": f'<svg width="50" height="100" overflow="visible">{line()}</svg>',
    "nested svg, slice": f'<svg x="20" y="20" width="50" height="30" {FULL} preserveAspectRatio="xMinYMax slice">{line()}</svg>',
    "nested svg, transformed": f'<svg transform="translate(0,15)">{line()}</svg>',
    "nested svg, no size": f'<svg width="0">{line()}</svg>',
    "nested svg, bad view": f'<svg viewBox="0 0 50">{line()}</svg>',
    "symbol clips": f'<symbol id="s">{line()}</symbol><use xlink:href="#s" width="50" height="100"/>',
    "symbol with a view": f'<symbol id="s" viewBox="0 0 200 200">{line()}</symbol><use xlink:href="#s" x="10" width="80" height="80"/>',
    "symbol with a size": f'<symbol id="s" {FULL} x="20" width="50" height="50">{line()}</symbol><use xlink:href="#s"/>',
    "symbol, transformed": f'<symbol id="s" transform="translate(0,15)">{line()}</symbol><use xlink:href="#s"/>',
    "hidden symbol": f'<symbol id="s" display="none">{line()}</symbol><use xlink:href="#s"/>',
    "clone of svg": f'<defs><svg id="s" {FULL}>{line()}</svg></defs><use xlink:href="#s" width="50" height="50"/>',
    "plain href": f'<defs>{line(attributes(id="o"))}</defs><use href="#o"/>',
    "clone inherits": f'<defs stroke="#fff"><rect id="o" {R}/></defs><use xlink:href="#o" fill="#000"/>',
    "clone of the hidden": line('id="o" display="none"') + '<use xlink:href="#o" y="9"/>',
    "clone from a hidden group": f'<g display="none">{line(attributes(id="o"))}</g><use xlink:href="#o" y="9"/>',
    "context paint": f'<defs>{box(attributes(id="o", fill="context-stroke"))}</defs><use xlink:href="#o"/>',
    "context fill": f'<defs>{line(attributes(id="o", stroke="context-fill"))}</defs><use xlink:href="#o" fill="none"/>',
    "context with none": line('stroke="context-stroke"'),
    "current colour": f'<g color="#fff">{box(attributes(fill="currentColor", color="#111"))}</g>',
    "inherited current colour": f'<g color="#fff" fill="currentColor">{box(attributes(color="#111"))}</g>',
    "stop colour from above": f'<defs color="#fff"><linearGradient id="g"><stop stop-color="currentColor"/></linearGradient></defs>{box(attributes(fill="url(#g)"))}',
    "stop colour inherited": f'<linearGradient id="g" stop-color="#fff"><stop stop-color="inherit"/></linearGradient>{box(attributes(fill="url(#g)"))}',
    "gradient by link": f'<linearGradient id="f">{DARK}</linearGradient><radialGradient id="g" xlink:href="#f"/>{box(attributes(fill="url(#g)"))}',
    "gradient with no stops": f'<linearGradient id="g"/>{box(attributes(fill="url(#g)"))}',
    "lopsided gradient": f'<linearGradient id="g"><stop stop-color="#000"/><stop offset="0" stop-color="#fff"/></linearGradient>{box(attributes(fill="url(#g)"))}',
    "gradient on a level line": f'<linearGradient id="g">{DARK}</linearGradient><path d="M10,50H90" stroke="url(#g)"/>',
    "missing paint": box('fill="url(#gone)"'),
    "missing paint with a fallback": box('fill="url(#gone) #000"'),
    "paint that is no paint": box('id="me" fill="url(#me)"'),
    "light pattern": f'<pattern id="p" width="4" height="4" patternUnits="userSpaceOnUse"><rect width="4" height="4" fill="#eee" stroke="none"/></pattern>{box(attributes(fill="url(#p)"))}',
    "dark pattern by link": f'<pattern id="q" width="4" height="4" patternUnits="userSpaceOnUse" fill="#111" stroke="none"><rect width="4" height="4"/></pattern><pattern id="p" xlink:href="#q"/>{box(attributes(fill="url(#p)"))}',
    "empty pattern": f'<pattern id="p" width="4" height="4"/>{box(attributes(fill="url(#p)"))}',
    "hsl": box('fill="hsl(240,100%,20%)"'),
    "rgba": box('fill="rgba(0,0,0,0.1)"'),
    "hex with alpha": box('fill="#00000018"'),
    "rgb with spaces": box('fill="rgb(20 20 20)"'),
    "rgb with fractions": box('fill="rgb(20.5,20.5,20.5)"'),
    "oklch": box('fill="oklch(0.2 0.1 200)"'),
    "light-dark": box('fill="#fff" style="fill:light-dark(#fff,#000)"'),
    "variable": box('fill="#fff" style="--c:#000;fill:var(--c)"'),
    "transparent": f'<g fill="#000">{box(attributes(fill="transparent"))}</g>',
    "rebeccapurple": box('fill="RebeccaPurple"'),
    "system colour": box('fill="WindowText"'),
    "icc": box('fill="#111 icc-color(p,0,0,0,1)"'),
    "percent opacity": box('fill="#000" fill-opacity="10%"'),
    "capitals": box('style="FILL:BLACK"'),
    "important attribute": box('fill="#000 !important"'),
    "visibility attribute": line('visibility="hidden"'),
    "visibility style": line('style="visibility:hidden"'),
    "visibility collapse": line('style="visibility:collapse"'),
    "visibility of a group": f'<g style="visibility:hidden">{line()}</g>',
    "clip": CLIP + line('clip-path="url(#k)"'),
    "missing clip": line('clip-path="url(#gone)"'),
    "empty clip": '<clipPath id="k"/>' + line('clip-path="url(#k)"'),
    "clip by bounding box": '<clipPath id="k" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>'
    + box('fill="#000" clip-path="url(#k)"'),
    "clipped clip": CLIP
    + '<clipPath id="m" clip-path="url(#k)"><rect width="100" height="40"/></clipPath>'
    + box('fill="#000" clip-path="url(#m)"'),
    "clipped child of a clip": CLIP
    + '<clipPath id="m"><rect width="100" height="40" clip-path="url(#k)"/></clipPath>'
    + box('fill="#000" clip-path="url(#m)"'),
    "turned clip by bounding box": '<clipPath id="k" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".5"/></clipPath>'
    + '<g clip-path="url(#k)" transform="rotate(10)"><rect x="30" y="10" width="60" height="40" fill="#000" stroke="none"/></g>',
    "clip rule from above": '<defs clip-rule="evenodd"><clipPath id="k"><path d="M0,0H99V99H0ZM30,30H60V50H30Z"/></clipPath></defs>'
    + box('fill="#000" clip-path="url(#k)"'),
    "transformed clip": CLIP.replace('id="k"', 'id="k" transform="translate(45)"')
    + line('clip-path="url(#k)"'),
    "group in a clip": '<clipPath id="k"><g><rect width="50" height="100"/></g></clipPath>'
    + line('clip-path="url(#k)"'),
    "clip on a clone": CLIP
    + f'<defs>{line(attributes(id="o"))}</defs><use xlink:href="#o" x="20" clip-path="url(#k)"/>',
    "clip by a css shape": line('style="clip-path:circle(20px)"'),
    "mask": '<mask id="m"><rect width="50" height="100" fill="#fff" stroke="none"/></mask>'
    + line('mask="url(#m)"'),
    "mask with a hole": '<mask id="m"><rect width="100" height="100" fill="#fff" stroke="none"/><circle cx="40" cy="40" r="12" fill="#000" stroke="none"/></mask>'
    + box('fill="#000" mask="url(#m)"'),
    "missing filter": line('filter="url(#gone)"'),
    "offset filter": '<filter id="f" x="-1" y="-1" width="3" height="3"><feOffset dy="15"/></filter>'
    + line('filter="url(#f)"'),
    "one long dash": line('stroke-dasharray="40 1000"'),
    "dashes of nothing": line('stroke-dasharray="0 10"'),
    "language": line('systemLanguage="xx"'),
    "switch by language": f'<switch>{line(attributes(systemLanguage="xx"))}<circle cx="50" cy="50" r="9"/></switch>',
    "switch by feature": f'<switch>{line(attributes(requiredFeatures="x"))}<circle cx="50" cy="50" r="9"/></switch>',
    "unknown element": f"<blob>{line()}</blob>",
    "foreign element": f'<x:g xmlns:x="urn:x">{line()}</x:g>',
    "shape in a shape": f'<circle cx="50" cy="50" r="9">{line()}</circle>',
    "link": f'<a transform="translate(0,15)">{line()}</a>',
    "class": "<style>.a{stroke:none}</style>" + line('class="b a"'),
    "child selector": "<style>g > path:first-of-type{stroke:none}</style>" + line(),
    "attribute selector": "<style>[data-x='1']{stroke:none}</style>" + line('data-x="1"'),
    "not selector": "<style>path:not(.a){stroke:none}</style>" + line(),
    "media": "<style>@media screen{path{stroke:none}}</style>" + line(),
    "dark mode": "<style>@media (prefers-color-scheme:dark){path{stroke:#fff}}</style>" + line(),
    "other style language": '<style type="text/x">path{stroke:none}</style>' + line(),
    "later style": line() + "<style>path{stroke:none}</style>",
    "important": "<style>path{stroke:none!important}</style>" + line('style="stroke:#000"'),
    "comment in style": line('style="/* x */stroke:none"'),
    "initial": line('style="stroke:initial"'),
    "unset": line('stroke="none" style="stroke:unset"'),
    "undeclared prefix": line('inkscape:label="a" foo:bar="1"') + "<foo:thing/>",
    "html entity": "<title>a&nbsp;b &copy; &bogus;</title>" + line(),
    "bare ampersand": "<title>a & b</title>" + line('data-x="a?b&c=1"'),
    "two of one id": f'<defs>{line(attributes(id="o"))}<circle id="o" cx="50" cy="50" r="9"/></defs><use xlink:href="#o"/>',
    "bad xml id": line('xml:id="1 x" xml:space="none"'),
}

ODDITIES = {name: drawing(body) for name, body in BODIES.items()} | {
    "clip on the root": drawing(CLIP + line(), f'{FULL} clip-path="url(#k)"'),
    "transform on the root": drawing(line(), f'{FULL} transform="translate(0,30)"'),
    "opacity on the root": drawing(line(), f'{FULL} opacity="0"'),
    "hidden root": drawing(line(), f'{FULL} display="none"'),
    "bad view": drawing(line(), 'viewBox="0 0 null"'),
    "negative view": drawing(line(), 'viewBox="0 0 -100 100"'),
    "bad namespace": drawing(line('i:x="1"'), f'{FULL} xmlns:i="&amp;ns_ai; x"'),
    "empty namespace": drawing(line(), f'{FULL} xmlns:i=""'),
    "undeclared xlink": drawing(
        f'<defs>{line(attributes(id="o"))}</defs><use xlink:href="#o"/>'
    ).replace("xmlns:xlink", "data-x"),
    "comment before the declaration": drawing(line(), prologue='<!-- x --><?xml version="1.0"?>'),
    "dashes in a comment": drawing("<!-- a -- b -->" + line()),
    "junk after the end": drawing(line()) + "\n<script>x</script>",
    "entity with a doctype": drawing(
        "<title>&nbsp;</title>" + line(),
        prologue='<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">',
    ),
}
