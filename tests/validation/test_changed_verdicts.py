"""What the chapters say, and no longer say, when a reader's numbers change the regime."""

import pytest

pytestmark = pytest.mark.sweep

OVERFLOW = "load = A * (g + w * sp.Min(x, 0.1))  # an overflow at 100 mm"
# Chapter, changes, words that must appear, and words that must not.
CASES = {
    "narrow load": ("02", {"load_alpha": 0.05, "load_beta": 6}, "in clumps too", None),
    "slow load": ("02", {"load_alpha": 1e-5, "load_beta": 0, "life": 1e10}, r"1 \times 10^{-5}", "1e-05"),
    "other law": ("03", {"tried": ["law = a1 * sp.exp(-3 * P)"]}, "another law", "textsf{frame (19)"),
    "solid bar": ("03", {"porosity": 0}, "one and the same", "does not beat"),
    "pinned frame": ("04", {"bases": "pinned"}, "below the mean load", "frame (16)"),
    "solid frame": ("04", {"porosity": 0}, "only the solid square", "costs an extra"),
    "spongy arch": ("05", {"porosity": 0.6}, "Do not build it", "Build the"),
    "steep arch": ("05", {"rise": 0.5, "load_mean": 8000, "load_std": 200}, "after all", None),
    "idle arch": ("05", {"load_mean": 50, "load_std": 5}, "so light a load", "another section"),
    "solid arch": ("05", {"porosity": 0, "flaw": 0}, "Build the arch", "Build that one with the flaw"),
    "unloaded arch": ("05", {"porosity": 0, "load_mean": 100, "load_std": 1}, "too small for a computer", "Porous, by its"),
    "close call": ("06", {"spacing": 0.05, "load_mean": 2650e3}, "go by the smaller", None),
    "steep envelope": ("06", {"slope": 0.9, "tensile_strength": 2e6}, "promises too much", None),
    "no meshes": ("06", {"load_mean": 300e3}, "needs no meshes", "limits the spacing"),
    "cracked beam": ("07", {"positions": [0, 6], "forces": [600e3, 900e3], "soil_modulus": 10e6}, "top face needs", "Short cuts"),
    "uniform soil": ("07", {"tried": ["softness = 1 / E0"], "tensile_cov": 0.08}, "$g = 0$ per metre", "that the cubes hide"),
    "no ageing": ("08", {"tried": ["final = c0"]}, "our main result", "the paper's main result"),
    "known tail": ("10", {"tried": ["design_shape = 0"], "roof_area": 350, "life": 1575e6}, "hides the doubt", "slender enough"),
    "overflow": ("10", {"tried": [OVERFLOW]}, "under any law", "A wide overflow"),
    "sure pores": ("11", {"model_cov": 0.15}, "no merit of the pores", "paid for in material"),
    "wild crowd": ("11", {"variable_cov": 0.6, "permanent_load": 1e4}, "too small for these data", None),
    "doomed frame": ("12", {"load_mean": 1100e3, "collapse_cost": 1000}, "cost from 1.000 to", None),
    "safe frame": ("12", {"columns": 1, "load_mean": 500e3}, "next to nothing", "1 columns"),
}  # fmt: skip


@pytest.mark.parametrize(("number", "changes", "said", "unsaid"), CASES.values(), ids=CASES)
def test_the_words_follow_the_regime(run_changed, number, changes, said, unsaid):
    text = run_changed(number, **changes).text
    assert said in text
    assert unsaid is None or unsaid not in text
