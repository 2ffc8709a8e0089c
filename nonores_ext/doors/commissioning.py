"""Have many pictures made, by several processes if that is asked for. None stops the rest."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import BrokenExecutor
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial

import numpy as np

from nonores_core.clock import Clock

from ..catalogue.command import Command
from ..reporting.findings.reasons import cut_short
from ..reporting.problems import InputError
from ..reporting.report import refusal
from ..reporting.wording import worded_for_dialogs
from ..steps.many_pictures import Commission, Delivery
from .call import Call
from .process import unexpected
from .workers import results_of


def deliveries_of(call: Call, commissions: Sequence[Commission]) -> list[Delivery]:
    work, count = partial(_deliver, call.command), len(commissions)
    call.command.load_work()  # Before the workers start, so that they share what it imports.
    deliveries: list[Delivery] = []
    try:
        with closing(results_of(work, commissions, call.settings.processes)) as results:
            for done in range(count):
                if call.caller.progress:
                    call.caller.progress(f"picture {done + 1} of {count}", done / count)
                deliveries.append(next(results))
            next(results, None)  # So that the workers are let go, and not stopped.
    except BrokenExecutor as error:
        lost = Delivery(refusal(call.command.name, unexpected(error)))
        deliveries += [lost] * (count - len(deliveries))
    return deliveries


def _deliver(command: Command, commission: Commission) -> Delivery:
    clock = Clock(commission.settings.time_limit)
    with worded_for_dialogs() if commission.is_dialog else nullcontext(), np.errstate(all="ignore"):
        try:
            delivery: Delivery = command.load_work().deliver(commission, clock)
        except InputError as error:
            return Delivery(refusal(command.name, *error.problems))
        except Exception as error:
            return Delivery(refusal(command.name, unexpected(error)))
        return replace(delivery, report=delivery.report.warning_of(*cut_short(clock)))
