// Drawings, plots and signs, from the data of figures.py.

#import "style.typ": *

#let picture(svg, description, ..size) = image(bytes(svg), format: "svg", alt: description, ..size)

#let legend-entry((swatch, name)) = box({
  if swatch != none { box(pdf.artifact(picture(swatch, none, width: 12pt))) + h(4pt) }
  name
})

#let captioned(figure, legend) = block(breakable: false, below: 14pt, {
  par(strong(figure.title) + h(6pt) + text(size: 8pt, fill: muted, figure.caption))
  picture(figure.svg, figure.title, width: 100%)
  text(size: 8pt, legend)
})

#let keyed(figure, between-entries) = captioned(figure, figure.legend.map(legend-entry).join(between-entries))

#let views(all) = grid(columns: (1fr, 1fr), gutter: 14pt, ..all.map(view => keyed(view, linebreak())))

#let plot(figure) = keyed(figure, h(12pt))

#let plans(all) = if all != () {
  let scale(plan) = if plan.scale != none { picture(plan.scale, "Colour scale", width: 220pt) }
  let columns = if all.first().wide { (1fr,) } else { (1fr, 1fr) }
  grid(columns: columns, gutter: 14pt, ..all.map(plan => captioned(plan, scale(plan))))
}

#let elevation(data) = {
  let in-pairs(all) = grid(columns: (1fr, 1fr), column-gutter: 14pt, row-gutter: 12pt, ..all.map(plot))
  captioned(data, picture(data.scale, "Colour scale", width: 220pt))
  block(sticky: true, par(strong(data.lowest) + h(6pt) + text(size: 8pt, fill: muted, data.about)))
  in-pairs(data.figures)
  if data.others != () {
    heading(level: 2)[Other sections]
    in-pairs(data.others)
  }
}

#let sign(data) = {
  let width = data.width_in * 2.7pt
  block(width: width, breakable: false, {
    picture(data.svg, data.legend, width: width)
    v(4pt, weak: true)
    align(center, small(data.code))
  })
}

#let other-sign(data) = grid(
  columns: (auto, 1fr),
  column-gutter: 8pt,
  sign(data),
  text(size: 8pt, {
    par(data.legend)
    if data.passing != () {
      text(fill: muted)[These pass, and show the truck's own weight: #data.passing.join("; ").]
    }
  }),
)
