package parse

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/jdmnull/jdmnull/gonumgraph"
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
)

// A roll is a table with a row for each respondent, who names others in it.
type roll struct {
	header     []string // nil if there is none
	body       []table.Row
	respondent int
	choices    []int // the columns of nominations; nil for all after the respondent
	stem       string
	totalLine  int // of a last row that sums up the others, or 0
}

// noAnswer matches the codes that surveys use for a nomination that was not made.
var noAnswer = regexp.MustCompile(`^(0|0\.0|-[0-9]+|99+[89]?|[-.]|(?i:none))$`)

func newRoll(t *table.Table) roll {
	r := findColumns(t)
	columns := r.choices
	if columns == nil {
		columns = []int{r.respondent + 1}
	}
	if last := len(r.body) - 1; t.Whole && endsInTotals(r.body, columns...) {
		r.body, r.totalLine = r.body[:last], r.body[last].Line
	}
	return r
}

func findColumns(t *table.Table) roll {
	r := roll{body: t.Sample}
	first := t.Sample[0].Cells
	isName := setOf(columnOf(t.Sample[1:], 0))
	recurs := slices.ContainsFunc(first, func(cell string) bool { return isName[cell] || table.IsNumber(cell) }) ||
		slices.ContainsFunc(t.Sample[1:], func(row table.Row) bool { return first[0] != "" && slices.Contains(row.Cells, first[0]) })
	if t.Options.Header == table.No || t.Options.Header == "" && recurs && first[0] != "" {
		return r
	}
	r.header, r.body = headerAndBody(t.Sample)
	// The nominations are in the longest series of columns such as friend1, friend2;
	// one that is named like nominations goes first.
	series, best := map[string][]int{}, 0
	for column := 1; column < min(len(r.header), 1000); column++ {
		stem := strings.Join(slices.DeleteFunc(tokens(r.header[column]), func(word string) bool { return word[0] <= '9' || ordinalWords.has(word) }), " ")
		series[stem] = append(series[stem], column)
		rank := len(series[stem])
		if rank > 1 && choiceWords.is(stem) {
			rank += 1000
		}
		if rank > max(best, 1) {
			r.choices, r.stem, best = series[stem], stem, rank
		}
	}
	if choiceWords.is(r.stem) || !r.findLists() {
		r.findRespondent()
	}
	return r
}

// findLists looks for a column of lists such as Bob;Cy among further columns. Of
// several, it takes none.
func (r *roll) findLists() bool {
	if _, _, isEdgeList := namedEnds(r.header); isEdgeList || len(r.header) < 3 {
		return false
	}
	for respondent := range 2 {
		isRespondent := setOf(columnOf(r.body, respondent))
		var found []int
		for column := respondent + 1; column < min(len(r.header), surveyColumns) && len(isRespondent) == len(r.body); column++ {
			cells := columnOf(r.body[:min(len(r.body), 200)], column)
			lists := countFunc(cells, func(cell string) bool { return len(resolve(cell, isRespondent)) > 1 })
			if lists > 1 && 4*lists >= len(cells) && !allNumbers(cells) {
				found = append(found, column)
			}
		}
		if len(found) == 1 {
			r.respondent, r.choices, r.stem = respondent, found, r.header[found[0]]
			return true
		}
	}
	return false
}

// isPacked reports whether the nominations fill each row from the left, as the entries of a matrix do not.
func (r roll) isPacked() bool {
	return every(r.body, func(row table.Row) bool {
		cells := row.Cells[min(len(row.Cells), r.choices[0]):]
		return !slices.Contains(cells, "") && countFunc(cells, isZeroEntry) < 2
	})
}

// findRespondent takes, of the columns before the nominations, the one that has the
// most of the names in them. A data frame's index goes last.
func (r *roll) findRespondent() {
	before := min(2, len(r.header)-1)
	if r.choices != nil {
		before = min(r.choices[0], surveyColumns)
	}
	named := map[string]bool{}
	for _, row := range r.body {
		for _, name := range r.names(row.Cells) {
			named[name] = true
		}
	}
	most := 0
	for column := range before {
		found := countFunc(slices.Collect(maps.Keys(setOf(columnOf(r.body, column)))), func(name string) bool { return named[name] })
		if isUnnamed(r.header[column]) {
			found = min(found, 1)
		} else if r.choices == nil && column > 0 && most > 1 {
			break
		}
		if found > most && (r.choices != nil || column == 0 || r.header[0] == "") {
			r.respondent, most = column, found
		}
	}
}

// names returns what a row holds in the columns of nominations.
func (r roll) names(cells []string) []string {
	var names []string
	if r.choices == nil {
		names = slices.Clone(cells[min(len(cells), r.respondent+1):])
	}
	for _, column := range r.choices {
		names = append(names, table.Cell(cells, column))
	}
	return slices.DeleteFunc(names, table.IsMissing)
}

// resolve returns the names in a cell: its own text, unless that is no respondent's
// and is a list of which some are, or a respondent's number as a data frame with gaps writes it.
func resolve(cell string, isRespondent map[string]bool) []string {
	if isRespondent[cell] {
		return []string{cell}
	}
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && integer.MatchString(whole) {
		return []string{whole}
	}
	for _, separators := range []string{";|", ",", " "} {
		parts := strings.FieldsFunc(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(separators, r) })
		for i, part := range parts {
			parts[i] = strings.Trim(part, ` '"`)
		}
		if 2*countFunc(parts, func(part string) bool { return isRespondent[part] }) >= len(parts) && (separators != " " || allNumbers(parts)) {
			return slices.DeleteFunc(parts, table.IsMissing)
		}
	}
	return []string{cell}
}

// looksLikeNominations reports whether a table may have a row for each respondent,
// and whether it can be nothing else.
func looksLikeNominations(t *table.Table) (may, must bool) {
	if first := t.Sample[0].Cells; len(t.Sample) < 4 || !isDistinct(columnOf(t.Sample, 0)) && countFunc(first[:min(len(first), 1000)], choiceWords.in) < 2 {
		return false, false
	}
	r := newRoll(t)
	respondents := columnOf(r.body, r.respondent)
	isRespondent := setOf(respondents)
	var named, known, repeats, lists, longest int
	lengths, values := map[int]bool{}, map[string]bool{}
	for _, row := range r.body[:min(len(r.body), 200)] {
		before := named
		inRow := map[string]bool{table.Cell(row.Cells, r.respondent): true}
		for _, cell := range r.names(row.Cells) {
			names := resolve(cell, isRespondent)
			lists += min(max(len(names)-1, 0), 1)
			for _, name := range names {
				if noAnswer.MatchString(name) && !isRespondent[name] {
					continue
				}
				if named++; inRow[name] {
					repeats++
				} else if isRespondent[name] || !t.Whole && table.IsNumber(name) == table.IsNumber(table.Cell(respondents, 0)) && !isFraction(name) && choiceWords.is(r.stem) {
					known++
				}
				inRow[name], values[name] = true, true
			}
		}
		lengths[named-before], longest = true, max(longest, named-before)
	}
	_, _, isEdgeList := namedEnds(r.header)
	uneven, chosen := len(lengths) > 1, choiceWords.is(r.stem)
	switch {
	case len(isRespondent) < len(r.body) && !chosen, longest < 2 || len(values) < 3 || 20*repeats > named || 2*known < named:
		return false, false
	case lists > 1 && (len(r.header) == r.respondent+2 || len(r.choices) == 1):
		return true, true
	case isEdgeList:
		return false, false
	case len(r.choices) > 1 && r.stem == "" && allNumbers(respondents) && r.header[r.respondent] == "" && !r.isPacked():
		return false, false
	case len(r.choices) > 2 && !chosen && !uneven && r.header[r.respondent] == "" && allNumbers(respondents) &&
		(5*len(values) < 3*min(len(r.body), 200) || profileOf(r.body, r.choices[0]).rising):
		return false, false // V1, V2 and V3 after the numbers of the rows
	case len(r.choices) > 2:
		return true, chosen || uneven && 4*known >= 3*named
	case len(r.choices) == 2:
		// These may also be the two ends of an edge, after the number of its record.
		worded := !allNumbers(respondents)
		uneven = uneven && (chosen || slices.ContainsFunc(r.body, func(row table.Row) bool { return len(r.names(row.Cells)) < 2 }))
		return chosen || worded || uneven, worded && len(isRespondent) == len(r.body) || uneven && chosen
	case r.header != nil:
		return 10*known >= 9*named && repeats == 0 && (longest > 2 || !allNumbers(respondents) && uneven), false
	}
	return 4*known >= 3*named && repeats == 0 && (uneven || longest > 2 && 10*known >= 9*named), false
}

// readNominations holds the rows back, since a cell's meaning depends on who the respondents are.
func readNominations(t *table.Table, s *Sink) error {
	r := newRoll(t)
	if r.header != nil {
		t.Skip(1)
	}
	var rows []table.Row // the respondent, then the nominations
	isRespondent := map[string]bool{}
	for t.Scan() {
		if t.Line() == r.totalLine {
			s.Note("totals", "passed over line %d, which holds totals", r.totalLine)
			continue
		}
		cells := table.Strings(t.Row())
		name := table.Cell(cells, r.respondent)
		if name == "" {
			return text.Errorf(t.Line(), "the row has no respondent in column %d: complete or remove it", r.respondent+1)
		}
		if r.choices != nil {
			if err := t.CheckWidth(r.header); err != nil {
				return err
			}
		}
		isRespondent[name] = true
		rows = append(rows, table.Row{Cells: append([]string{name}, r.names(cells)...), Line: t.Line()})
		s.builder.Node(name)
		s.pending += len(cells)
		s.steps += len(cells)
		if err := s.step(t.Line()); err != nil {
			return err
		}
	}
	if err := t.Err(); err != nil {
		return err
	}
	s.Describe("a row for each respondent, %s", t.Separated())
	if len(r.choices) == 1 {
		s.Describe("nominations in column %s", words.Quote(r.header[r.choices[0]]))
	} else if r.choices != nil {
		s.Describe("nominations in the %d columns from %s", len(r.choices), words.Quote(r.header[r.choices[0]]))
	}
	s.review = func(nodes *gonumgraph.NodeSet) error { reviewNames(nodes, s.Account); return nil }
	return s.nominate(rows, isRespondent)
}

func (s *Sink) nominate(rows []table.Row, isRespondent map[string]bool) error {
	codes, outsiders := map[string]bool{}, map[string]bool{}
	for _, row := range rows {
		u := s.builder.Node(row.Cells[0])
		for _, cell := range row.Cells[1:] {
			for _, name := range resolve(cell, isRespondent) {
				if !isRespondent[name] {
					if noAnswer.MatchString(name) {
						codes[name] = true
						continue
					}
					outsiders[name] = true
				}
				if err := s.edgeWith(u, s.builder.Node(name), unstated, nil, row.Line); err != nil {
					return err
				}
			}
		}
	}
	if len(codes) > 0 {
		s.Note("missing-values", "read %s as no nomination: if that is a node, give it a row", words.List(slices.Sorted(maps.Keys(codes))))
	}
	if len(outsiders) > 0 {
		s.Note("nodes-without-row", "there is no row for %s that others name%s", words.Count(len(outsiders), "node"), examples(slices.Sorted(maps.Keys(outsiders))))
	}
	return nil
}
