"""What the load benchmark records, and how it is printed."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

TARGET_MEGABYTES, TARGET_GROWTH = 1000, 0.05


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    seen: list[tuple] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)

    def add(self, action, screen, *, has_chart=True):
        self.seconds.setdefault(action, []).append(screen.seconds)
        if screen.errors:
            self.errors += [f"{action}: {error}" for error in screen.errors]
        elif not screen.answer or (has_chart and not screen.charts):
            self.errors.append(f"{action}: no answer or no chart ({screen.answer})")

    def mismatches(self):
        return [problem for part, *saw in self.seen if (problem := part.mismatch(*saw))]


def report(baseline, hall, target_seconds, *, memory_targets):
    def row(what, figure, beside="", target="", met=True):
        verdict = f"{target}: {'met' if met else 'MISSED'}" if target else ""
        print(f"  {what:<36}{figure:>12}{beside:>12}  {verdict}".rstrip())

    print(f"  {'':<36}{'together':>12}{'alone':>12}  target")
    for action in dict.fromkeys([*baseline.seconds, *hall.seconds]):
        samples = [tally.seconds.get(action, []) for tally in (hall, baseline)]
        row(f"{action}, count", *(str(len(sample)) for sample in samples))
        for name, rank in (("median", 50), ("95th percentile", 95), ("longest", 100)):
            waits = [np.percentile(sample or [np.nan], rank) for sample in samples]
            target = f"{target_seconds} s" if (action, rank) == ("Slider", 95) else ""
            cells = ("" if np.isnan(wait) else f"{wait:.2f} s" for wait in waits)
            row(f"{action}, {name}", *cells, target, waits[0] <= target_seconds)

    errors, mismatches = (hall.errors, baseline.errors), (hall.mismatches(), baseline.mismatches())
    row("Errors", *(str(len(each)) for each in errors), "none", not any(errors))
    row("Pages checked", str(len(hall.seen)), str(len(baseline.seen)))
    row(
        "Not the visitor's own",
        *(str(len(each)) for each in mismatches),
        "none",
        not any(mismatches),
    )

    peak = max(hall.megabytes)
    _, middle, last = (np.mean(third) for third in np.array_split(hall.megabytes, 3))
    growth = last / middle - 1
    limit, level = (
        (f"{TARGET_MEGABYTES} MB", f"{TARGET_GROWTH:+.0%}") if memory_targets else ("", "")
    )
    row(
        "Memory, peak",
        f"{peak:.0f} MB",
        f"{baseline.megabytes[0]:.0f} MB",
        limit,
        peak < TARGET_MEGABYTES,
    )
    row("Memory, middle third", f"{middle:.0f} MB")
    row("Memory, last third", f"{last:.0f} MB")
    row("Memory, growth between them", f"{growth:+.1%}", "", level, growth <= TARGET_GROWTH)
    problems = Counter(problem for each in (*errors, *mismatches) for problem in each)
    for problem, count in problems.most_common(10):
        print(f"  {count} × {problem}")
