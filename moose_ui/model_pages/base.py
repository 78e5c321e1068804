"""What every model page has: an answer, notes, and views of which one is shown."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

from moose_core.levers import levers, parameter_for
from moose_core.messages import Message
from moose_core.parameters import Parameter, Value
from moose_core.scenario import Scenario, known
from moose_ui.charts.spec import Figure
from moose_ui.link import Link
from moose_ui.view_types import Chart, Table


class Words(NamedTuple):
    """A view without a chart."""

    sentences: Sequence[str] = ()
    table: Table | None = None


class Choice(NamedTuple):
    """What a view lets the visitor choose. `choices` map its option's values to labels."""

    option: str
    label: str
    choices: Mapping[str, str]
    default: str


class ModelPage(ABC):
    """One page, for one visitor's link. Nothing is solved until it is asked for."""

    subject: ClassVar[str]

    def __init__(self, link: Link) -> None:
        self.link = link

    @property
    def scenario(self) -> Scenario:
        return self.link.scenarios[self.subject]

    @abstractmethod
    def heading(self) -> str: ...

    @abstractmethod
    def answer(self) -> str: ...

    @abstractmethod
    def notes(self) -> list[str]: ...

    def is_slow(self) -> bool:
        """Whether a move may take seconds to solve."""
        return False

    def warning(self) -> str | None:
        """Said when the answer takes most of the bulls, and a safeguard would help."""
        return None

    @abstractmethod
    def views(self) -> dict[str, str]:
        """Their labels, by their names in a link. The first is the default."""

    def choice(self, view: str) -> Choice | None:
        return None

    @abstractmethod
    def content(self, view: str, chosen: str, like: Figure | None) -> Chart | Words:
        """`chosen` answers the view's `choice`. `like` is a figure whose axes it will be given."""

    def shown(self, like: Figure | None = None) -> Chart | Words:
        """The content of the view that the link asks for."""
        views, options = self.views(), self.link.options
        view = options["view"] if options.get("view") in views else next(iter(views))
        if (choice := self.choice(view)) is None:
            return self.content(view, "", like)
        chosen = options.get(choice.option, "")
        return self.content(view, chosen if chosen in choice.choices else choice.default, like)

    def slider(self, name: str) -> tuple[Parameter, Value]:
        """What the slider of this name sets, and where it stands."""
        available = levers(self.scenario.model)
        lever = available[known(name, available, Message("parameter"))]
        return parameter_for(self.scenario, name), lever.read(self.scenario)

    def move(self, name: str, value: Value) -> None:
        """Change the link as that slider does."""
        lever = levers(self.scenario.model)[name]
        self.link.scenarios[self.subject] = lever.moved(self.scenario, value)
