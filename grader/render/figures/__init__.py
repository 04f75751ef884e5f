"""Figures. Each is computed once as a `Drawing`, which `to_tex` or `to_svg` then writes."""

from grader.render.figures.beams import beam_figure
from grader.render.figures.comparison import comparison_figure
from grader.render.figures.description import describe
from grader.render.figures.drawing import Drawing
from grader.render.figures.svg import to_svg
from grader.render.figures.tex import TEX_PREAMBLE, to_tex
from grader.render.figures.worked import WorkedFigures, worked_figures

__all__ = [
    "TEX_PREAMBLE",
    "Drawing",
    "WorkedFigures",
    "beam_figure",
    "comparison_figure",
    "describe",
    "to_svg",
    "to_tex",
    "worked_figures",
]
