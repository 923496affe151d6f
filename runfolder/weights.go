package runfolder

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"strconv"

	"github.com/jdmnull/jdmnull/sampler"
)

func weightsHeader(plan sampler.Plan) []string {
	header := []string{"index", "file", "log_weight", "weight", "overlap", "hub_overlap", "crc32"}
	if plan.Strengths {
		header = append(header, "weight_overlap", "strength_error")
	}
	return header
}

// weightsOf returns the table of a run whose entries are all in l and the tally.
func weightsOf(spec runSpec, l ledger, tally *sampler.Tally) content {
	exact := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	return func(w io.Writer) error {
		table := csv.NewWriter(w)
		err := table.Write(weightsHeader(spec.Plan))
		for index := 0; index < spec.Samples && err == nil; index++ {
			e := l[index]
			var file, overlap, hubOverlap, checksum string
			if spec.Format != NoGraphs {
				file, checksum = sampleName(index, spec.Format), strconv.FormatUint(uint64(e.Checksum), 10)
			}
			if spec.Plan.Method == sampler.Chain {
				overlap, hubOverlap = exact(e.Overlap), exact(e.HubOverlap)
			}
			row := []string{strconv.Itoa(index), file, exact(e.LogWeight), exact(tally.Weight(e.Draw)), overlap, hubOverlap, checksum}
			if spec.Plan.Strengths {
				row = append(row, exact(e.WeightOverlap), exact(e.StrengthError))
			}
			err = table.Write(row)
		}
		table.Flush()
		return table.Error()
	}
}

// readWeights returns the entries of a complete run.
func (f dir) readWeights(m *manifest) (ledger, error) {
	path := f.path(weightsName)
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", err, errDamaged)
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	table := csv.NewReader(io.TeeReader(file, sum))
	table.FieldsPerRecord = len(weightsHeader(m.Plan))
	l := ledger{}
	_, err = table.Read() // the header
	for index := 0; err == nil; index++ {
		var row []string
		if row, err = table.Read(); err == nil {
			l[index], err = parseRow(row)
		}
	}
	if !errors.Is(err, io.EOF) || len(l) != m.Samples || sum.Sum32() != m.WeightsChecksum {
		return nil, changed(path)
	}
	return l, nil
}

func parseRow(row []string) (e entry, err error) {
	number := func(text string) float64 {
		x, parseErr := strconv.ParseFloat(cmp.Or(text, "0"), 64)
		err = cmp.Or(err, parseErr)
		return x
	}
	e.Index, e.LogWeight = int(number(row[0])), number(row[2])
	e.Overlap, e.HubOverlap, e.Checksum = number(row[4]), number(row[5]), uint32(number(row[6]))
	if len(row) > 7 {
		e.WeightOverlap, e.StrengthError = number(row[7]), number(row[8])
	}
	return e, err
}
