package render

import "cmp"

// A Summary is what a reader is shown of a comparison. All its text is
// [Printable]. A grid that has nothing to show has no rows.
type Summary struct {
	// Source is set against Ensembles.
	Source, Ensembles string
	// Readings has a sentence on the main model, and one on how another differs.
	Readings                      []string
	Statistics, Explained, Curves Grid
	// Notes say what the comparison left out.
	Notes    []string
	Sections []Section
}

// Summarise lays out all of a comparison, with at most so many rows in a section.
func Summarise(c Comparison, mostListed int) Summary {
	var notes footnotes
	all := make([]int, len(c.Main().Statistics))
	for i := range all {
		all[i] = i
	}
	statistics := statisticsGrid(c, all, false, &notes)
	curves := curvesGrid(c, &notes)
	s := summarise(c, all, mostListed, false, &notes)
	s.Statistics, s.Curves = statistics, curves
	return s
}

// abridge is Summarise with about so many rows for the statistics and the curves,
// which share one grid. Brief shortens the sentences.
func abridge(c Comparison, rows, mostListed int, brief bool) Summary {
	var notes footnotes
	shown := choose(c, rows)
	statistics := statisticsGrid(c, shown, true, &notes)
	statistics.Rest = leftOut(&statistics, c.Main(), shown, &notes)
	s := summarise(c, shown, mostListed, brief, &notes)
	s.Statistics = statistics
	return s
}

// summarise lays out all but the statistics and the curves.
func summarise(c Comparison, shown []int, mostListed int, brief bool, notes *footnotes) Summary {
	s := Summary{Source: Printable(cmp.Or(c.Source, "The network")), Ensembles: Printable(ensembles(c, brief)), Explained: explainedGrid(c, shown)}
	for _, sentence := range readings(c, brief) {
		s.Readings = append(s.Readings, Printable(sentence))
	}
	for _, note := range c.Main().Notes {
		s.Notes = append(s.Notes, Printable(Sentence(note)))
	}
	s.Sections = sections(c, mostListed, notes)
	return s
}
