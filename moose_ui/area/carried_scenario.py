"""Taking an area to the other herd pages, and coming back to the same plan."""

from typing import NamedTuple

from moose_core.scenario import Scenario


class Carried(NamedTuple):
    """The visitor's herd scenario before and after an area was laid over it."""

    before: Scenario
    after: Scenario  # with the area's size, biology and losses

    def undone(self, scenario: Scenario) -> Scenario:
        """Without what the area put in, which a plan would count twice. Later changes stay."""
        return scenario.changed(
            **{
                name: value
                for name, value in self.before.values.items()
                if value != self.after.values[name] == scenario.values[name]
            }
        ).named(self.before.name if scenario.name == self.after.name else scenario.name)
