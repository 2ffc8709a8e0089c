"""From a run's settings to the design of its book."""

from __future__ import annotations

from ...documents.settings import Binding, Settings
from ..editions.language import Language
from .composing import Order
from .design import BookDesign, Imprint
from .own_text import paragraphs_of
from .pages import Format
from .printers import PRINTERS
from .styles import STYLES


def design_of(settings: Settings, language: Language, usual_title: str) -> BookDesign:
    """The design, with her texts read. `usual_title` is a language's key. Raises InputError."""
    words, binding = settings.words, settings.binding
    imprint = Imprint(
        title=words.title or language.say(usual_title),
        language=language,
        subtitle=words.subtitle,
        author=words.author,
        notice=words.copyright,
        introduction=paragraphs_of(*words.introduction),
        back_text=paragraphs_of(*words.back_text),
        has_credit=words.has_credit,
    )
    have_letters = settings.printing.stock != "colour"
    return BookDesign(imprint, STYLES[binding.style], format_of(binding), have_letters)


def format_of(binding: Binding) -> Format:
    return Format(*binding.paper, binding.for_print)


def order_of(settings: Settings) -> Order:
    binding = settings.binding
    fewest = PRINTERS[settings.printing.printer].fewest_pages if binding.for_print else 0
    return Order(binding.per_page, binding.may_turn, settings.clues.aids != "on", fewest)
