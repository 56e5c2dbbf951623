// A figure's picture: a photo in the folder that typst may read, or an emblem as SVG.
#let portrait(it, size) = box(
  width: size,
  height: size,
  stroke: 0.6pt,
  radius: 2pt,
  clip: true,
  if "photo" in it {
    image("/" + it.photo, width: size, height: size, fit: "cover")
  } else {
    image(bytes(it.emblem), format: "svg", width: size, height: size)
  },
)
