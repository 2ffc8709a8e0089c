#!/bin/sh
# Remakes the pictures from the examples, but for the screenshots.
# Needs nonores and its Python on the PATH, Inkscape and pdftoppm.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
render() { inkscape "$1" --export-background=white --export-width="${3:-440}" --export-filename="$2.png" ${4:-}; }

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

whale=../../examples/pictures/whale.svg
nonores make $whale -o "$work/blank.svg" --sheet puzzle
nonores make $whale -o "$work/made.svg"
render $whale picture
for name in blank made; do render "$work/$name.svg" $name 440 --export-area=40:175:754:889; done

nonores make ../../examples/pictures/toucan.svg --colours auto -o "$work/toucan.svg"
nonores make ../../examples/pictures/rocket.svg --colours auto -o "$work/rocket.svg"
nonores make ../../examples/pictures/teapot.svg -o "$work/teapot.svg"
(cd "$work" && nonores book toucan.svg made.svg rocket.svg teapot.svg -o book.pdf --paper 8x10in)
pdftoppm -r 50 -png "$work/book.pdf" "$work/page"
python - "$work"/page-[1238].png <<'END'
import sys
from PIL import Image
sheet = Image.new("RGB", (4 * 408 + 8, 516), "silver")
for number, page in enumerate(sys.argv[1:]):
    sheet.paste(Image.open(page), (8 + 408 * number, 8))
sheet.save("book.png")
END
