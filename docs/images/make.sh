#!/bin/sh
# Remakes the pictures from the examples, but for the screenshots.
# Needs nonores and its Python on the PATH, Inkscape and poppler.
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

# A book of three sections: each picture with one, two and three stars.
for stars in 1 2 3; do
    nonores make ../../examples/pictures --output-dir "$work/$stars" --colours auto --stars $stars --seed $stars --cells $((80 + 70 * stars))
done
set -- --title "Curved Nonograms" --author "A. Name" --paper 8x10in --stock colour
nonores book "$work"/[123] -o "$work/book.pdf" --cover "$work/cover.pdf" --printer kdp --order difficulty "$@"
for style in classic children large-print; do
    nonores book "$work/1/toucan.svg" -o "$work/$style.pdf" --style $style "$@"
done
for format in pdf png; do nonores printable "$work/2/toucan.svg" -o "$work/printable.$format" "$@"; done
python pages.py "$work"
