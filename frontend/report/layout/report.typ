// The order of the report. All its data arrives as JSON and is only ever printed, never run.

#import "style.typ": small, styled
#import "equations.typ": check
#import "figures.typ": elevation, other-sign, plans, plot, views
#import "summary.typ": summary-sheet
#import "tables.typ": data-table, written

#let data = json(bytes(sys.inputs.data))

#set document(
  title: "Load rating report: bridge " + data.summary.bridge + if data.summary.draft { " (draft)" },
  date: if data.dated { auto } else { none },
)
#show: styled.with(data.summary)

#let listed(title, lines) = if lines != () {
  heading(level: 2, title)
  list(..lines.map(written))
}

#summary-sheet(data.summary)
#pagebreak()

= Structure
#data.summary.description

#views(data.views)

#if data.findings != () or data.other_signs != () [
  = Findings
  #for (title, message) in data.findings { grid(columns: (1fr, 3.6fr), gutter: 10pt, strong(title), written(message)) }
  #if data.other_signs != () [
    == Signs that may stand in place of the single limit
    #grid(columns: (1fr, 1fr), gutter: 14pt, ..data.other_signs.map(other-sign))
  ]
]

= Inputs and their basis
#if data.inputs == () [This rating was stored without a list of its inputs. They are in its bridge file.] else {
  data.inputs.map(data-table).join()
}

= Assumptions and warnings
#if data.assumptions.rows == () [Nothing was assumed.] else { data-table(data.assumptions) }

#if data.warnings.rows == () [There are no warnings.] else { data-table(data.warnings) }

= Rating tables
#data.tables.map(data-table).join()

#if data.elevation != none [
  = Elevation and interaction diagrams
  #elevation(data.elevation)
]

#if data.plots != () [
  = Plots
  #plans(data.plans)
  #data.plots.map(plot).join()
]

= Governing checks
#block(sticky: true, small[An unconfirmed provision was not checked against the printed specification or a reprint.])
#data.checks.map(check).join()

#if data.review != none [
  = Review
  #data-table(data.review.steps)

  #if data.review.discussions == () [There are no review comments.]
  #data.review.discussions.map(data-table).join()
  #listed("Ratings not adopted", data.review.not_adopted)
]

= Scope and sources
#listed("Not rated", data.not_rated)
#listed("Not checked against the printed specification", data.unconfirmed)
#listed("References", data.references)
