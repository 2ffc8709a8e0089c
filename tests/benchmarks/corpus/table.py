"""The figures as a Markdown table."""

from tests.benchmarks.corpus.figures import figures_of, groups_of

COLUMNS = {
    "finished": lambda each: f"{each.finished}/{each.cases}",
    "likeness": lambda each: f"{each.median:.3f}",
    "10%": lambda each: f"{each.tenth:.3f}",
    "crowding": lambda each: "none" if each.crowding is None else f"{each.crowding:.2f}",
    "knots": lambda each: str(each.knotted),
    "good, warned": lambda each: f"{each.good_but_warned}/{each.good}",
    "bad, silent": lambda each: f"{each.bad_but_silent}/{each.bad}",
    "CPU s": lambda each: f"{each.seconds:.0f}",
}


def table(*runs):
    """A row for each group. Where two runs of the same cases differ, a cell gives both."""
    grouped = [groups_of(results) for results in runs]
    rows = [["kind", "colours", *COLUMNS]]
    for group in grouped[0]:
        figures = [figures_of(groups[group]) for groups in grouped]
        cells = [" -> ".join(dict.fromkeys(map(text, figures))) for text in COLUMNS.values()]
        rows.append([*group, *cells])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)
