"""Norway's prices and carcass weights at the level of 2024, each with its source."""

from collections.abc import Mapping

from moose_core.herd.stages import STAGES, Stages
from moose_core.messages import Message

# Norway's consumer prices (2015 = 100). The cost-benefit paper's damage costs are from 2007.
_INDEX_2007, _INDEX_2024 = 84.80, 133.63

# NOK per kg to the landowner. Meat has not followed the index, which would give far more.
MEAT_PRICE = 80.0
# Mean carcass weights, in kg.
WEIGHTS = Stages(calf=61.0, yearling=127.0, female=167.0, male=198.0)


def carried_forward(amount: float) -> float:
    """NOK at the price level of 2024, from NOK at that of the cost-benefit paper (2007)."""
    return amount * _INDEX_2024 / _INDEX_2007


_WEIGHED = Message("About Norway's average in 2015–2019: Hjorteviltregisteret")
_CARRIED_FORWARD = Message(
    "Cost-benefit paper, Table 1, carried forward from 2007 to 2024 by the consumer price index. "
    "It is not a new estimate"
)

# The source of each value that the preset `norway-2024` changes, by parameter name.
SOURCES: Mapping[str, Message] = {
    "meat_price": Message(
        "About Statskog's price in 2020, as reported by Jakt & Fiske. Other sources give about 65 "
        "(Menon Economics, 2020) and, with VAT and fees, 98–125 (Stor-Elvdal, 2024)"
    ),
    **{f"weight_{stage}": _WEIGHED for stage in STAGES},
    **{f"browsing_cost_{stage}": _CARRIED_FORWARD for stage in STAGES},
    **{f"traffic_cost_{stage}": _CARRIED_FORWARD for stage in STAGES},
}
