#!/bin/sh
# Remakes the pictures from the examples, but for the screenshot. Needs nonores and Inkscape.
set -eu
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
render() { inkscape "$1" --export-background=white --export-width="${3:-440}" --export-filename="$2.png"; }

fish=../../examples/fish.svg
nonores analyze $fish -o "$work/popular.svg"
nonores resolve $fish -o "$work/resolved.svg"
nonores clues "$work/resolved.svg" -o "$work/puzzle.svg" --sheet puzzle
nonores clues "$work/resolved.svg" -o "$work/answer.svg" --sheet answer
nonores resolve ../../examples/mushroom.svg -o "$work/uncrossed.svg" --uncross

# Added curves are drawn like the others; the pictures tint them so that they can be found.
sed -i '/nonores-curve/s/stroke:#000000;stroke-width:0.6/stroke:#1d6fd1;stroke-width:1.1/' \
    "$work/resolved.svg" "$work/uncrossed.svg"
render $fish drawing
for name in popular resolved puzzle uncrossed; do render "$work/$name.svg" $name; done
render "$work/answer.svg" answer 640
