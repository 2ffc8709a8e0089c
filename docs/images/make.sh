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

nonores make ../../examples/pictures --output-dir "$work/book"
nonores book "$work/book" -o "$work/book.pdf"
pdftoppm -r 40 -png "$work/book.pdf" "$work/page"
python - "$work"/page-[1236].png <<'END'
import sys
from PIL import Image
sheet = Image.new("RGB", (4 * 339 + 8, 484), "silver")
for number, page in enumerate(sys.argv[1:]):
    sheet.paste(Image.open(page), (8 + 339 * number, 8))
sheet.save("book.png")
END
