"""Text, JSON, pictures and pages. Imports the model only, and Matplotlib only when something is drawn.

Importing this package gives results their `repr` and `plot`. Each loads its modules on first use.
"""

from typing import Any

from hedoline.model.results import views


class _Renderer:
    def summary(self, result: Any) -> views.Layout:
        from hedoline.report.named_results import Named
        from hedoline.report.text.summaries import summarise

        return summarise(Named(result))

    def plot(self, result: Any, ax: Any) -> Any:
        from hedoline.report.pictures.figures import draw

        return draw(result, ax)

    def sweep_summary(self, sweep: Any) -> views.Layout:
        from hedoline.report.sweep_summary import summarise_sweep

        return summarise_sweep(sweep)

    def sweep_plot(self, sweep: Any) -> Any:
        from hedoline.report.pictures.sweep_plot import draw_sweep

        return draw_sweep(sweep)


views.install(_Renderer())
