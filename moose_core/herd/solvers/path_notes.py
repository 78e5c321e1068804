"""What a path has to say about the years in which it cannot keep a safeguard."""

from collections.abc import Sequence

from moose_core.herd.model import HerdModel
from moose_core.herd.results import Year
from moose_core.herd.safeguards import FLOOR, RATIO, SAFEGUARDS, margins
from moose_core.messages import Message
from moose_core.parameters import significant


def safeguard_notes(model: HerdModel, years: Sequence[Year]) -> tuple[Message, ...]:
    """A note for each safeguard that some of these years break, with the year it is reached."""
    # Plans are solved to a millionth of the area's size, and nobody misses a sliver of a moose.
    least = -max(0.01, 1e-6 * model.size)
    spare = [margins(model, year.left) for year in years]
    notes = []
    for name in SAFEGUARDS:
        if missed := [year for year, each in enumerate(spare) if each.get(name, 0) < least]:
            notes.append(_note(model, name, missed[0], missed[-1] + 1, len(years)))
    return tuple(notes)


def _note(model: HerdModel, name: str, first: int, reached: int, planned: int) -> Message:
    if name == RATIO:
        limit = Message("the ceiling of {most} cows per bull", most=model.numbers[RATIO])
    else:
        floor = significant(model.numbers[FLOOR], 6)
        limit = Message("the floor of {floor} animals in winter", floor=floor)
    if first:
        problem = Message(
            "From this starting herd, no path was found that keeps {limit} in year {year}.",
            limit=limit,
            year=first,
        )
    else:
        problem = Message(
            "The starting herd is too far from {limit} to meet it at once.", limit=limit
        )
    if reached == planned:
        outcome = Message("It is still not met in year {year}.", year=planned - 1)
    elif model.has_no_choice:
        outcome = Message("At the fixed rates it is kept from year {year}.", year=reached)
    else:
        outcome = Message(
            "The path gets there as fast as the rules allow, and keeps it from year {year}.",
            year=reached,
        )
    return Message("{problem} {outcome}", problem=problem, outcome=outcome)
