// The paper, type and footer of every PDF.
// Users' text arrives as JSON strings, which typst never reads as markup. Nothing here may `eval` one.
#import "ornament.typ": lozenge
#import "type.typ": grey, smallest

#let data = json(bytes(sys.inputs.data))
#let margin = (x: 11mm, top: 10mm, bottom: 15mm)
// These two need `context`.
#let page-width() = page.width - 2 * margin.x
#let page-height() = page.height - margin.top - margin.bottom

#let footer = context {
  set text(size: smallest, fill: grey)
  grid(
    columns: (1fr, auto, auto, auto),
    column-gutter: 6pt,
    align: horizon,
    emph(data.title),
    data.footer,
    lozenge(4pt),
    text(fill: black, weight: "bold", counter(page).display()),
  )
}

#let on-paper(body) = {
  set document(title: data.title)
  set page(paper: data.paper, margin: margin, footer: footer, footer-descent: 3mm)
  set text(font: "Libertinus Serif", size: 10pt, lang: "en", region: "gb", number-width: "tabular")
  set par(leading: 0.45em, spacing: 0.8em)
  set smartquote(enabled: false)
  // Headings are only there for the PDF's bookmarks, and look like whatever is round them.
  show heading: set text(size: 10pt)
  show heading: it => it.body
  if data.long_words {
    // A word that is wider than its column would run into the next one.
    show regex(data.long_word): word => word.text.clusters().chunks(4).map(array.join).join(sym.zws)
    body
  } else {
    body
  }
}
