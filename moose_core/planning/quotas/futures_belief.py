"""What the futures of a plan with the rule start from: the fit's belief, with its doubt moved.

On simulated herds the filter is too unsure of a herd's course, and on real ones too sure of its
size. So its spread is shrunk by `Tuning.course_spread`, and then widened again in two ways that
leave the course alone: in the herd's size, to the fit's stated interval, and in how readily moose
are seen, to the fit's forecast of the next season.
"""

import numpy as np

from moose_core.planning.estimation.dynamics import SIZE, AreaState, Dynamics, HerdLeft, pack
from moose_core.planning.estimation.estimates import Z_80
from moose_core.planning.estimation.fit import AreaFit
from moose_core.planning.estimation.kalman import Array, Belief, transform
from moose_core.planning.estimation.observation import log_observations
from moose_core.planning.estimation.projection import ProjectedHunt
from moose_core.planning.estimation.series import INDICES


def futures_beliefs(fit: AreaFit, dynamics: Dynamics) -> tuple[Belief, Belief]:
    """What the futures' first spring is drawn from, and what the refits in them start from.

    A refit keeps all the filter's doubt, and lets a count move the size without the course.
    """
    kept, winter = dynamics.tuning.course_spread, fit.winter_herd[fit.next_year - 1]
    fitted_spread = np.log(winter.high / winter.median) / Z_80
    stated_spread = (fitted_spread + np.hypot(fitted_spread, fit.size_doubt)) / 2
    # A larger herd that has taken the same course under the same harvest must lose more.
    share_shot = fit.recent_harvest.total / fit.winter_stages.total
    larger = SIZE + np.array(AreaState(loss=share_shot))
    size = (stated_spread**2 - (kept * fitted_spread) ** 2) * np.outer(larger, larger)

    def indices(columns: Array) -> Array:
        state = AreaState(*columns)
        herd = dynamics.autumn_herd(state)
        hunt = ProjectedHunt(herd, HerdLeft(herd, 0.0), state)
        repeats = fit.years_of_new_counting
        return pack(log_observations(dynamics.tuning, hunt, repeats)[: len(INDICES)], 0)

    forecast, _ = transform(fit.state, indices, np.zeros(len(INDICES)))
    seen, calves, bulls = (1 - kept**2) * forecast.variance
    visibility = np.diag(
        AreaState(sightability=seen, calf_visibility=calves, bull_visibility=bulls)
    )
    mean, covariance = fit.state
    return Belief(mean, kept**2 * covariance + size + visibility), Belief(mean, covariance + size)
