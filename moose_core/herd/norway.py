"""Norway's moose around 2008, from the cost-benefit paper. The presets and the fit start here."""

from moose_core.herd.biology import Biology
from moose_core.herd.stages import Stages

# Table 1.
BIOLOGY = Biology(
    max_fertility=1.15,
    female_density_scale=80_000.0,
    male_effect=0.00024,
    density_exponent=2.0,
    survival_calf=0.90,
    survival_yearling=0.95,
    survival_adult=0.95,
)

# Table 2, Current: animals before the hunt, and animals shot a year.
HERD = Stages(calf=44_510.0, yearling=32_620.0, female=65_660.0, male=17_960.0)
HARVEST = Stages(calf=8279.0, yearling=9166.0, female=8273.0, male=10_780.0)

# The share of each stage that is shot, which the pages call current practice.
HARVEST_RATES = Stages(*(round(shot / n, 5) for shot, n in zip(HARVEST, HERD, strict=True)))
# The cows as a share of the number at which crowding halves fertility (K).
CROWDING: float = round(HERD.female / BIOLOGY.female_density_scale, 2)
