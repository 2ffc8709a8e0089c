#!/bin/sh
# Remakes the pictures from the examples, but for the screenshots.
# Needs nonores and its Python on the PATH, Inkscape and pdftoppm.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
render() { inkscape "$1" --export-background=white --export-width="${3:-440}" --export-filename="$2.png" ${4:-}; }

python sources.py

fish=../../examples/fish.svg
nonores analyze $fish -o "$work/popular.svg" --min-cell 0 --min-angle 0 --min-gap 0
nonores resolve $fish -o "$work/resolved.svg"
nonores finish $fish -o "$work/finished.svg"
nonores clues "$work/finished.svg" -o "$work/answer.svg" --sheet answer
nonores resolve ../../examples/mushroom.svg -o "$work/uncrossed.svg" --uncross

# Added curves are drawn like the others; the pictures tint them so that they can be found.
sed -i '/nonores-curve/s/stroke:#000000;stroke-width:0.6/stroke:#1d6fd1;stroke-width:1.1/' \
    "$work/resolved.svg" "$work/uncrossed.svg"
render $fish drawing
for name in popular resolved finished uncrossed; do render "$work/$name.svg" $name; done
render "$work/answer.svg" answer 640

toucan=../../examples/pictures/toucan.svg
render $toucan colour-picture
(cd ../.. && python -m tests.stages examples/pictures/toucan.svg --colours auto -o docs/images/stages.png)
for sheet in puzzle answer; do nonores make $toucan -o "$work/$sheet.svg" --colours auto --sheet $sheet; done
render "$work/puzzle.svg" colour-blank 640 --export-area-drawing
render "$work/answer.svg" colour-answer 640 --export-area-drawing

heart='<path id="heart" d="M50,136 C6,106 -34,70 -34,22 C-34,-26 26,-40 50,0 C74,-40 134,-26 134,22 C134,70 94,106 50,136Z"/>'
sed "s|</svg>|$heart</svg>|" ../../examples/pictures/whale.svg >"$work/heart.svg"
nonores make "$work/heart.svg" -o "$work/own-frame.svg" --frame heart --colours auto --sheet answer
render "$work/own-frame.svg" own-frame 640 --export-area-drawing

nonores make ../../examples/pictures/toucan.svg --colours auto -o "$work/toucan.svg"
nonores make ../../examples/pictures/rocket.svg --colours auto -o "$work/rocket.svg"
nonores make ../../examples/pictures/whale.svg -o "$work/whale.svg"
nonores make ../../examples/pictures/teapot.svg -o "$work/teapot.svg"
(cd "$work" && nonores book toucan.svg whale.svg rocket.svg teapot.svg -o book.pdf --paper 8x10in)
pdftoppm -r 50 -png "$work/book.pdf" "$work/page"
python - "$work"/page-[1238].png <<'END'
import sys
from PIL import Image
sheet = Image.new("RGB", (4 * 408 + 8, 516), "silver")
for number, page in enumerate(sys.argv[1:]):
    sheet.paste(Image.open(page), (8 + 408 * number, 8))
sheet.save("book.png")
END
