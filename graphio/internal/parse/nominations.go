package parse

import (
	"maps"
	"slices"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/shape"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// readNominations holds the rows back, since a cell's meaning depends on who the respondents are.
func readNominations(t *table.Table, s *Sink) {
	r := shape.NewRoll(t)
	if r.Header != nil {
		t.Skip(1)
	}
	var rows []table.Row // the respondent, then the nominations
	isRespondent := map[string]bool{}
	for t.Scan() {
		if t.Line() == r.TotalLine {
			s.Note("totals", "passed over line %d, which holds totals", r.TotalLine)
			continue
		}
		cells := table.Strings(t.Row())
		name := table.Cell(cells, r.Respondent)
		if name == "" {
			text.Failf(t.Line(), "the row has no respondent in column %d: complete or remove it", r.Respondent+1)
		}
		if r.Choices != nil {
			t.CheckWidth(r.Header)
		}
		isRespondent[name] = true
		rows = append(rows, table.Row{Cells: append([]string{name}, r.Names(cells)...), Line: t.Line()})
		s.builder.Node(name)
		s.pending += len(cells)
		s.steps += len(cells)
		s.step(t.Line())
	}
	s.Describe("a row for each respondent, %s", t.Separated())
	if len(r.Choices) == 1 {
		s.Describe("nominations in column %s", words.Quote(r.Header[r.Choices[0]]))
	} else if r.Choices != nil {
		s.Describe("nominations in the %d columns from %s", len(r.Choices), words.Quote(r.Header[r.Choices[0]]))
	}
	s.review = func(nodes *gonumgraph.NodeSet) { reviewNames(nodes, s.Account) }
	s.nominate(rows, isRespondent)
}

func (s *Sink) nominate(rows []table.Row, isRespondent map[string]bool) {
	codes, outsiders := map[string]bool{}, map[string]bool{}
	for _, row := range rows {
		u := s.builder.Node(row.Cells[0])
		for _, cell := range row.Cells[1:] {
			for _, name := range shape.Resolve(cell, isRespondent) {
				if !isRespondent[name] {
					if shape.NoAnswer.MatchString(name) {
						codes[name] = true
						continue
					}
					outsiders[name] = true
				}
				s.edgeWith(u, s.builder.Node(name), unstated, nil, row.Line)
			}
		}
	}
	if len(codes) > 0 {
		s.Note("missing-values", "read %s as no nomination: if that is a node, give it a row", words.List(slices.Sorted(maps.Keys(codes))))
	}
	if len(outsiders) > 0 {
		s.Note("nodes-without-row", "there is no row for %s that others name%s", words.Count(len(outsiders), "node"), examples(slices.Sorted(maps.Keys(outsiders))))
	}
}
