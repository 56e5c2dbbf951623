"""Charts, tables and QR codes."""

from collections.abc import Mapping, Sequence
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from rules.briefing import Table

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


@register.simple_tag
def histogram(ways: Mapping[int, int], marked: int) -> SafeString:
    """A bar for each outcome that is likely enough to see, with one picked out."""
    top = max(ways.values())
    shown = [outcome for outcome, n in ways.items() if 200 * n > top or outcome == marked]
    low, high = min(shown), max(shown)
    step, bars = 300 / (high - low + 1), []
    for outcome in shown:
        height, kind = max(2, 700 * ways[outcome] // top / 10), "a" if outcome == marked else "b"
        size = f'y="{72 - height:.1f}" width="{step * 0.85:.1f}" height="{height}"'
        bars.append(f'<rect class="{kind}" x="{(outcome - low) * step:.1f}" {size}/>')
    ends = f'<text y="85">{low}</text><text x="300" y="85" text-anchor="end">{high}</text>'
    return mark_safe(
        f'<svg class="chart" viewBox="0 0 300 88" aria-hidden="true">{"".join(bars)}{ends}</svg>'
    )


@register.simple_tag
def grid(table: Table) -> SafeString:
    """A table of text, which scrolls sideways within the page if it must."""
    heads = "".join(f'<th scope="col">{escape(head)}</th>' for head in table.heads)
    rows = "".join(f"<tr><td>{'</td><td>'.join(map(escape, row))}</td></tr>" for row in table.rows)
    wide = ' class="wide"' if len(table.heads) > 4 else ""
    return mark_safe(
        f'<div class="scroll" tabindex="0" role="group" aria-label="{escape(table.title)}">'
        f"<table{wide}><thead><tr>{heads}</tr></thead><tbody>{rows}</tbody></table></div>"
    )
