"""A warm PDF, against WeasyPrint on the same briefing's page. Run: python -m benchmarks.pdf

WeasyPrint is not a dependency: `pip install weasyprint` first. Each run has a new seed, so that typst
cannot reuse its last layout. Neither side's time includes building the briefing or its page. Both are CPU
time, so that other work on the machine counts for little.
"""

from time import process_time

from benchmarks.site import scratch_site
from benchmarks.timing import median_ms

RUNS = 9

if __name__ == "__main__":
    with scratch_site():
        from django.conf import settings
        from django.test import Client
        from weasyprint import CSS, HTML
        from weasyprint.text.fonts import FontConfiguration

        from missions.pdf.documents import briefing_pdf
        from rules import library

        fonts = FontConfiguration()
        styles = [
            CSS(settings.ASSETS / "static" / name, font_config=fonts)
            for name in ("outrider.css", "print.css")
        ]
        for slug in ("whispers-in-the-dark", "day-of-wrath", "skirmish"):
            briefings = [library.briefing(slug, seed) for seed in range(RUNS + 1)]
            pages = [Client().get(f"/missions/{slug}/?seed={seed}").text for seed in range(RUNS + 1)]
            ours = median_ms(
                lambda left: briefing_pdf(left.pop(), "a4", f"http://localhost/{len(left)}"),
                briefings,
                runs=RUNS,
                clock=process_time,
            )
            theirs = median_ms(
                lambda left: HTML(string=left.pop()).write_pdf(stylesheets=styles, font_config=fonts),
                pages,
                runs=RUNS,
                clock=process_time,
            )
            print(f"{slug}: typst {ours:.0f} ms, WeasyPrint {theirs:.0f} ms, ratio {ours / theirs:.3f}")
