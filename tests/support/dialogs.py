from pathlib import Path

from lxml import etree

INX = Path(__file__).parents[2] / "inx"


def parameters(command):
    return {p.get("name"): p for p in etree.parse(INX / f"nonores_{command}.inx").iter("{*}param")}


def default_of(parameter):
    return (
        parameter[0].get("value", parameter[0].get("name"))
        if len(parameter)
        else parameter.text or ""
    )
