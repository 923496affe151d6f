package shape

import (
	"slices"

	"github.com/jdmnull/jdmnull/graphio/internal/table"
)

// rules decide the shape of a table. The first that says yes or maybe settles it.
var rules = []shapeRule{
	// Labels that are out of place. These rules serve a shape that is given, too.
	{"column labels in a comment", finding{Any, mended}, "#OTU,S1,S2,S3 / a,0,2,0 / b,1,0,0 / c,0,0,4", adoptLabels},
	{"the columns of nominations in a comment", finding{Any, mended}, "#name,friend1,friend2 / al,bo,cy / bo,al / cy,di / di,al,bo", adoptChoices},
	{"a data frame's index before the row labels", finding{Any, mended}, ",name,a,b,c / 0,a,0,1,0 / 1,b,1,0,1 / 2,c,0,1,0", dropIndex},

	// A row of sources above a row of targets.
	asRows("not two or three long rows", no, "a,b / b,c", func(p *rowPair) bool { return p == nil }),
	asRows("rows labelled as ends", yes, "source,a,a,b,c / target,b,c,c,d", func(p *rowPair) bool { return p.labelled }),
	asRows("rows of values", no, "0.5,1,2,3,4 / 1,2,3,4,5", func(p *rowPair) bool {
		return p.names() < 4 || 4*p.loops > float64(p.width) || slices.ContainsFunc(p.sources, isFraction) || slices.Contains(p.sources, "")
	}),
	asRows("two long rows that share their names", yes, "0,0,1,2,3,4 / 1,2,2,3,4,5", func(p *rowPair) bool {
		return !p.weighted && p.width >= 6 && p.overlap >= 0.3 && 10*p.loops <= float64(p.width)
	}),
	asRows("the same, above a third row", maybe, "0,0,1,2,3,4 / 1,2,2,3,4,5 / 7,7,8,9,7,8", func(p *rowPair) bool {
		return p.weighted && p.width >= 6 && p.overlap >= 0.3 && p.loops == 0
	}),
	asRows("two rows that share some names", maybe, "a,a,b,c,d / b,c,c,d,e", func(p *rowPair) bool {
		return !p.weighted && p.shared > 0 && (p.width > 4 || p.overlap >= 0.5)
	}),
	asRows("two long rows of two kinds", maybe, "a,a,b,b,c,c / x,y,x,z,y,z", func(p *rowPair) bool {
		return !p.weighted && p.shared == 0 && p.width >= 6 && table.AllNumbers(p.sources) == table.AllNumbers(p.targets) && !table.IsDistinct(p.sources)
	}),

	// A row for each respondent.
	{"few rows, or several for one name", finding{Nominations, no}, "a,b / a,c / b,c / c,d", func(e *evidence) bool {
		first := e.Sample[0].Cells
		return len(e.Sample) < 4 || !table.IsDistinct(table.Column(e.Sample, 0)) && countFunc(first[:min(len(first), 1000)], choiceWords.in) < 2
	}},
	{"plainly a matrix", finding{Nominations, no}, ",1,2,3 / 1,0,2,3 / 2,1,0,3 / 3,1,2,0", func(e *evidence) bool {
		return e.walk(func(f finding) bool { return f.shape == Matrix }) == finding{Matrix, yes} && e.matrix().isPlainlyMatrix()
	}},
	asRoll("cells that seldom name respondents", no, "a,b,7 / b,c,8 / c,x,9 / d,y,7", func(r *rollCount) bool {
		return !r.distinct && !r.chosen || r.longest < 2 || r.values < 3 || 20*r.repeats > r.named || 2*r.known < r.named
	}),
	asRoll("lists of names in a cell", yes, "name,likes / al,bo;cy / bo,al;di / cy,al / di,bo", func(r *rollCount) bool {
		return r.lists > 1 && (len(r.Header) == r.Respondent+2 || len(r.Choices) == 1)
	}),
	asRoll("ends named after a record's id", no, "id,from,to / 1,2,3 / 2,3,4 / 3,4,1 / 4,1,2", func(r *rollCount) bool { return hasNamedEnds(r.Header) }),
	asRoll("numbered columns with gaps", no, ",0,1,2 / 1,2,,3 / 2,,3,4 / 3,4,1, / 4,1,2,3", func(r *rollCount) bool {
		return len(r.Choices) > 1 && r.stem == "" && r.isIndexed() && !r.isPacked()
	}),
	asRoll("V1, V2 and V3 after the numbers of the rows", no, ",V1,V2,V3 / 1,2,3,4 / 2,3,4,5 / 3,4,5,1 / 4,5,1,2 / 5,6,2,3", func(r *rollCount) bool {
		return len(r.Choices) > 2 && !r.chosen && !r.uneven && r.isIndexed() && (5*r.values < 3*min(len(r.body), countedRows) || profileOf(r.body, r.Choices[0]).rising)
	}),
	asRoll("a series of columns of nominations", yes, "id,friend1,friend2,friend3 / 1,2,3,4 / 2,1,3 / 3,4 / 4,1", func(r *rollCount) bool {
		return len(r.Choices) > 2 && (r.chosen || r.uneven && 4*r.known >= 3*r.named)
	}),
	asRoll("a full series of other columns", maybe, "id,q1,q2,q3 / 1,2,3,4 / 2,1,3,4 / 3,4,1,2 / 4,1,2,3", func(r *rollCount) bool { return len(r.Choices) > 2 }),
	asRoll("two columns of nominations", yes, "name,q1,q2 / al,bo,cy / bo,al,di / cy,al,bo / di,bo,cy", func(r *rollCount) bool {
		return len(r.Choices) == 2 && (!r.numbered && r.distinct || r.uneven && r.chosen)
	}),
	asRoll("two columns that may be ends after a record's id", maybe, "id,friend1,friend2 / 1,2,3 / 2,3,4 / 3,4,1 / 4,1,2", func(r *rollCount) bool {
		return len(r.Choices) == 2 && (r.chosen || !r.numbered || r.uneven && r.hasShortRow())
	}),
	asRoll("respondents' names under any header", maybe, "who,likes,helps / al,bo,cy / bo,al / cy,di,bo / di,al", func(r *rollCount) bool {
		return r.Header != nil && len(r.Choices) < 2 && r.repeats == 0 && 10*r.known >= 9*r.named && (r.longest > 2 || !r.numbered && r.uneven)
	}),
	asRoll("an adjacency list", maybe, "1,2,3 / 2,1 / 3,1,4 / 4,3", func(r *rollCount) bool {
		return r.Header == nil && r.repeats == 0 && 4*r.known >= 3*r.named && (r.uneven || r.longest > 2 && 10*r.known >= 9*r.named)
	}),

	// A matrix, or an edge list with columns of numbers.
	{"named ends, or one row", finding{Matrix, no}, "from,to,w / 0,1,1 / 1,0,1 / 1,1,0", func(e *evidence) bool {
		return hasNamedEnds(e.Sample[0].Cells) || len(e.Sample) < 2
	}},
	asMatrix("two columns", no, "0,1 / 1,0", (*matrixCount).isNarrow),
	asMatrix("a pair of columns after the numbers of the rows", no, ",ego,alter,w / 1,0,5,1 / 2,5,6,0 / 3,6,0,0", func(m *matrixCount) bool {
		return m.labelled() && !m.worded() && m.Width > 2 && m.startsWithEnds() && len(table.Set(table.Column(m.table.Sample[1:], 1))) > 2
	}),
	asMatrix("a long data frame without names", no, ",0,1 / 0,1,2 / 1,2,3 / 2,3,4 / 3,4,5 / 4,1,5", func(m *matrixCount) bool {
		return m.labelled() && m.Width < 5 && len(m.rows) > 2*m.Width && isSerial(m.Columns) && isSerial(m.rows) && m.holdsEnds()
	}),
	asMatrix("labels that agree", yes, ",a,b,c / a,0,2,5 / b,2,0,0 / c,5,0,0", func(m *matrixCount) bool {
		return m.HasHeader && len(m.rows) > 1 && slices.Contains(m.Columns, m.rows[0]) && slices.Contains(m.Columns, m.rows[1]) &&
			(m.distinct || sameLabels(m.rows, m.Columns) > 3) && 4*m.words <= m.cells
	}),
	asMatrix("a fault, which the reader will name", yes, ",p,q,r,s / a,0,0,1,ok / b,0,0,0,ok / c,1,0,0,ok", func(m *matrixCount) bool { return m.isFaulty() && m.corner == "" }),
	asMatrix("the same, with a word in the corner", maybe, "who,p,q,r,s / a,0,0,1,ok / b,0,0,0,ok / c,1,0,0,ok", (*matrixCount).isFaulty),
	asMatrix("words among many zeros", maybe, "0,0,1,0,0 / 0,0,0,x,0 / 1,0,0,0,y / 0,0,0,0,1", func(m *matrixCount) bool {
		return m.isIrregular() && !m.HasRowLabels && m.isWideAndSparse()
	}),
	asMatrix("words, or labels that repeat", no, "a,b,1 / a,c,0 / b,c,1", (*matrixCount).isIrregular),
	asMatrix("only 0 and 1", yes, "0,1,1 / 1,0,0 / 1,0,0", func(m *matrixCount) bool {
		return m.zeros+m.ones == m.cells && m.zeros > 0 && (m.HasHeader || len(m.Body) > 2)
	}),
	asMatrix("an empty corner above names", yes, ",x,y / a,2,3 / b,4,5", func(m *matrixCount) bool { return m.labelled() && m.corner == "" && m.worded() }),
	asMatrix("counts of things, with zeros", yes, "island,owl,jay,tit / Aro,2,0,5 / Bo,0,3,1 / Cay,4,1,0", func(m *matrixCount) bool {
		return m.HasRowLabels && m.counted && (m.worded() && 10*m.zeros >= m.cells || m.corner != "" && 4*m.zeros >= m.cells)
	}),
	asMatrix("a square under other labels", yes, "V1,V2,V3,V4 / 0,2,2,4 / 2,0,5,6 / 2,5,0,7 / 4,6,7,0", func(m *matrixCount) bool {
		return m.HasHeader && m.square && m.Width > 3 && m.words == 0 && (m.zeroDiagonal || m.symmetric) && (isSerial(m.Columns) || m.HasRowLabels)
	}),
	asMatrix("correlations", yes, "1,0.9,0.3 / 0.9,1,0.5 / 0.3,0.5,1", func(m *matrixCount) bool {
		return m.square && len(m.Body) > 2 && m.words == 0 && m.symmetric && startsWithFraction(m.Body[0]) && startsWithFraction(m.Body[1])
	}),
	asMatrix("ids before a square", yes, "11,0,2,0,0,0 / 12,2,0,3,0,0 / 13,0,3,0,4,0 / 14,0,0,4,0,5 / 15,0,0,0,5,0", func(m *matrixCount) bool {
		return m.HasRowLabels && !m.HasHeader && !m.worded() && startsWithIDs(m.table)
	}),
	asMatrix("names before zeros or an empty diagonal", maybe, "a,0,2,3 / b,4,0,0 / c,0,5,6", func(m *matrixCount) bool {
		return m.HasRowLabels && (m.Width > 2 && 4*m.zeros >= m.cells || m.square && m.zeroDiagonal)
	}),
	asMatrix("names before many numbers", maybe, "a,2,3,4,5 / b,3,4,5,6 / c,5,6,7,8 / d,7,8,9,2", func(m *matrixCount) bool {
		return m.HasRowLabels && len(m.Body) > 3 && (!m.HasHeader && m.Width > 3 || m.counted && (m.Width > 5 || m.worded()))
	}),
	asMatrix("names before a few numbers", no, "a,7,2 / b,8,3 / c,7,4", func(m *matrixCount) bool { return m.HasRowLabels }),
	asMatrix("a square with an empty diagonal, or symmetric", yes, "0,2,3 / 2,0,4 / 3,4,0", func(m *matrixCount) bool {
		return m.square && (m.Width > 3 && m.zeroDiagonal || m.zeroDiagonal && m.symmetric || m.Width > 4 && m.symmetric)
	}),
	asMatrix("wide rows of mostly 0", yes, "0,0,2,0,0 / 0,0,0,3,0 / 4,0,0,0,5 / 0,0,0,0,6", (*matrixCount).isWideAndSparse),
	asMatrix("a square that shows less", maybe, "0,2,3 / 4,0,5 / 6,7,0", func(m *matrixCount) bool {
		return m.square && (m.Width > 4 || m.zeroDiagonal || m.symmetric && m.zeros > 0)
	}),
	asMatrix("too many zeros for ends", maybe, "0,0,2 / 0,0,3 / 4,5,0 / 6,0,7", func(m *matrixCount) bool {
		return len(m.Body) > 2 && m.mostlyLoops() || m.zerosAtBothEnds() && (!m.HasHeader || m.counted)
	}),

	{"anything else", finding{EdgeList, yes}, "a,b / b,c", always[*evidence]},
}
