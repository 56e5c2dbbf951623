"""Charts and QR codes, as inline SVG."""

from collections.abc import Sequence
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

register = template.Library()
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 340, 170, 26, 10, 10, 22


@register.simple_tag
def qr(text: str) -> SafeString:
    import segno

    svg = segno.make(text, micro=False).svg_inline(omitsize=True, light="#fff", border=3, svgclass="qr")
    return mark_safe(f'<span role="img" aria-label="QR code for the link">{svg}</span>')


@register.simple_tag
def race(series: Sequence[tuple[str, Sequence[int]]], step: str) -> SafeString:
    """Running totals, a line each. Every series starts at 0 and has the same length."""
    steps = len(series[0][1]) - 1
    top = max(2, *(max(totals) for _, totals in series))
    top += top % 2

    def x(at: int) -> str:
        return f"{LEFT + (WIDTH - LEFT - RIGHT) * at / max(1, steps):.0f}"

    def y(total: float, nudge: float = 0) -> str:
        return f"{HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * total / top + nudge:.1f}"

    parts = [
        f'<path class="rule" d="M{LEFT} {y(n)}H{WIDTH - RIGHT}"/>'
        f'<text x="{LEFT - 5}" y="{y(n, 4)}" text-anchor="end">{n}</text>'
        for n in (0, top // 2, top)
    ]
    parts += [
        f'<text x="{x(at)}" y="{HEIGHT - 5}" text-anchor="middle">{at}</text>'
        for at in range(1, steps + 1, steps // 12 + 1)
    ]
    keys = []
    for at, (name, totals) in enumerate(series):
        points = " ".join(
            f"{x(n)},{y(total, at * 1.2)}" for n, total in enumerate(totals)
        )  # level lines stay apart
        parts.append(f'<polyline class="s{at}" points="{points}"/>')
        swatch = (
            f'<svg viewBox="0 0 30 8" aria-hidden="true"><polyline class="s{at}" points="0,4 30,4"/></svg>'
        )
        keys.append(f"<li>{swatch} {escape(name)} <b>{totals[-1]}</b></li>")
    said = f"Total points after each {step}. " + " ".join(
        f"{n}: {', '.join(map(str, t[1:]))}." for n, t in series
    )
    return mark_safe(
        f'<figure class="chart"><svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{escape(said)}">'
        f"{''.join(parts)}</svg><ul>{''.join(keys)}</ul></figure>"
    )


@register.simple_tag
def contest(first: int, second: int) -> SafeString:
    """One bar, shared in proportion."""
    share = 100 * first / (first + second) if first + second else 0
    fill = (
        f'<rect class="b" width="100" height="6"/><rect class="a" width="{share:.1f}" height="6"/>'
        if first + second
        else ""
    )
    return mark_safe(
        f'<svg class="contest" viewBox="0 0 100 6" preserveAspectRatio="none" aria-hidden="true">{fill}'
        '<rect class="mid" x="49.6" width="0.8" height="6"/></svg>'
    )
