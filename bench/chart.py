"""Draws run times, as ratios to plain C, in an SVG bar chart."""

import statistics
from html import escape

TITLE = "Run time against plain C (shorter is faster)"
WIDTH = 560
BARS_LEFT, BARS_WIDTH, BARS_TOP = 124, 380, 56
ROW_HEIGHT, BAR_HEIGHT = 24, 16

# The background is the page's, so these are middle tones, which show on white and on black.
INK, FASTER, SLOWER = "#747d88", "#3b8eea", "#d9822b"
TEXT_STYLE = f'font-family="sans-serif" font-size="13" fill="{INK}"'


def bar(name: str, ratio: float, top: int, scale: float, weight: str) -> str:
    baseline = top + BAR_HEIGHT - 3
    colour = FASTER if ratio <= 1 else SLOWER
    return (
        f'<g font-weight="{weight}">'
        f'<text x="{BARS_LEFT - 10}" y="{baseline}" text-anchor="end">{escape(name)}</text>'
        f'<rect x="{BARS_LEFT}" y="{top}" width="{ratio * scale:.1f}" height="{BAR_HEIGHT}" rx="3" fill="{colour}"/>'
        f'<text x="{WIDTH - 10}" y="{baseline}" text-anchor="end">{ratio:.2f}</text>'
        "</g>"
    )


def bar_chart(ratios: dict[str, float]) -> str:
    """One bar for each benchmark, the fastest first, then one for their mean."""
    scale = BARS_WIDTH / max(1, *ratios.values())
    fastest_first = sorted(ratios, key=ratios.__getitem__)
    mean_top = BARS_TOP + len(ratios) * ROW_HEIGHT + ROW_HEIGHT // 2
    bottom = mean_top + ROW_HEIGHT
    level_with_c = f"{BARS_LEFT + scale:.1f}"
    size = f'width="{WIDTH}" height="{bottom + 6}" viewBox="0 0 {WIDTH} {bottom + 6}"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} role="img" {TEXT_STYLE}>',
        f"<title>{TITLE}</title>",
        f'<text x="{WIDTH // 2}" y="20" text-anchor="middle" font-size="15" font-weight="bold">{TITLE}</text>',
        *(bar(name, ratios[name], BARS_TOP + i * ROW_HEIGHT, scale, "normal") for i, name in enumerate(fastest_first)),
        bar("geomean", statistics.geometric_mean(ratios.values()), mean_top, scale, "bold"),
        f'<path d="M{level_with_c} {BARS_TOP - 6}V{bottom}" stroke="{INK}" stroke-width="1.5" stroke-dasharray="4 3"/>',
        f'<text x="{level_with_c}" y="{BARS_TOP - 12}" text-anchor="middle">C = 1</text>',
        "</svg>",
    ]
    return "\n".join(lines) + "\n"
