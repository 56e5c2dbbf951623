// A figure's photo or emblem, which arrives as SVG.
#let portrait(svg, size) = box(
  radius: 2pt,
  clip: true,
  image(bytes(svg), format: "svg", width: size, height: size),
)
