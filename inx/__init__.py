"""The dialogs and the launcher, which `nonores install` copies into Inkscape."""
