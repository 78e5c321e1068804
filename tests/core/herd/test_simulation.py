from hypothesis import given

from moose_core.herd.model import HerdModel
from moose_core.herd.results import Year
from moose_core.herd.simulation import simulate, spring_after
from moose_core.herd.stages import Stages
from tests.strategies import scenarios


@given(
    scenarios(without=("fixed_",))
    | scenarios(preset="district", trophy_market=True, without=("fixed_",))
)
def test_years_that_are_accounted_together_are_the_same_as_one_by_one(scenario):
    model = HerdModel.of(scenario)
    spring = model.start
    # The hunt grows until no moose is left.
    for year in simulate(model, spring, lambda index, _: Stages(*[min(index / 6, 1)] * 4), 8).years:
        alone = Year.of(model, model.biology.calve(spring), year.harvest_rate)
        assert year.to_dict() == alone.to_dict()
        spring = spring_after(model, year)
