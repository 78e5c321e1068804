"""The best herd, and the best path to it: an optimal control problem in discrete time.

    maximise    Σ ρ^t·π(x_t, h_t)       the regime's objective, in NOK a year (`accounts.py`)
    subject to  x_t+1 = f(x_t, h_t)     births, the hunt and the winter (`biology.py`)
                the rules: bounds on h, fixed or equal rates, the cow-calf rule, the safeguards

The state x is the yearlings, cows and bulls in spring, and the control h the share shot of each of
the four stages. ρ is the discount factor. The other modules here use these symbols.
"""
